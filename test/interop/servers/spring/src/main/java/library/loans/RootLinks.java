package library.loans;

import static org.springframework.hateoas.server.mvc.WebMvcLinkBuilder.*;

import org.springframework.data.rest.webmvc.RepositoryLinksResource;
import org.springframework.hateoas.server.RepresentationModelProcessor;
import org.springframework.stereotype.Component;

/** Lists the loans at the root, beside the repositories. */
@Component
class RootLinks implements RepresentationModelProcessor<RepositoryLinksResource> {
  @Override
  public RepositoryLinksResource process(RepositoryLinksResource root) {
    return root.add(linkTo(LoanController.class).withRel("loans"));
  }
}
