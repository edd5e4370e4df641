package library.magazines;

import org.springframework.data.domain.*;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.rest.core.annotation.RepositoryRestResource;

@RepositoryRestResource(exported = false)
interface MagazineRepository extends JpaRepository<Magazine, Long> {
  Page<Magazine> findByTitleContainingIgnoreCase(String title, Pageable pageable);
}
