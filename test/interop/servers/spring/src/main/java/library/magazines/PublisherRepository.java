package library.magazines;

import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.rest.core.annotation.RepositoryRestResource;

@RepositoryRestResource(exported = false)
interface PublisherRepository extends JpaRepository<Publisher, Long> {}
