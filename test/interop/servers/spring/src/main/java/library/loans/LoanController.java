package library.loans;

import static org.springframework.hateoas.server.mvc.WebMvcLinkBuilder.*;

import jakarta.validation.Valid;
import org.springframework.hateoas.*;
import org.springframework.http.*;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.server.ResponseStatusException;

/** An open loan can be changed or returned; a returned one can only be deleted. */
@RestController
@RequestMapping("/loans")
class LoanController {
  private final LoanRepository loans;

  LoanController(LoanRepository loans) {
    this.loans = loans;
  }

  @GetMapping
  CollectionModel<EntityModel<Loan>> all() {
    var self = linkTo(api().all()).withSelfRel().andAffordance(afford(api().createLoan(null)));
    return CollectionModel.of(loans.findAll().stream().map(this::toModel).toList(), self);
  }

  @PostMapping
  ResponseEntity<?> createLoan(@Valid @RequestBody Loan loan) {
    var model = toModel(loans.save(loan));
    return ResponseEntity.created(model.getRequiredLink(IanaLinkRelations.SELF).toUri()).body(model);
  }

  @GetMapping("/{id}")
  EntityModel<Loan> one(@PathVariable Long id) {
    return toModel(find(id, null));
  }

  @PutMapping("/{id}")
  ResponseEntity<?> updateLoan(@PathVariable Long id, @Valid @RequestBody Loan sent) {
    var loan = find(id, Loan.Status.OPEN);
    loan.setReader(sent.getReader());
    loan.setDays(sent.getDays());
    loan.setNote(sent.getNote());
    loans.save(loan);
    return ResponseEntity.noContent().build();
  }

  @PostMapping("/{id}/return")
  ResponseEntity<?> returnLoan(@PathVariable Long id) {
    var loan = find(id, Loan.Status.OPEN);
    loan.close();
    return ResponseEntity.ok(toModel(loans.save(loan)));
  }

  @DeleteMapping("/{id}")
  ResponseEntity<?> deleteLoan(@PathVariable Long id) {
    loans.delete(find(id, Loan.Status.RETURNED));
    return ResponseEntity.noContent().build();
  }

  private Loan find(Long id, Loan.Status required) {
    var loan = loans.findById(id).orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
    if (required != null && loan.getStatus() != required) {
      throw new ResponseStatusException(HttpStatus.CONFLICT, "The loan is " + loan.getStatus());
    }
    return loan;
  }

  private EntityModel<Loan> toModel(Loan loan) {
    var id = loan.getId();
    var self = linkTo(api().one(id)).withSelfRel();
    self = loan.getStatus() == Loan.Status.OPEN
        ? self.andAffordance(afford(api().updateLoan(id, null))).andAffordance(afford(api().returnLoan(id)))
        : self.andAffordance(afford(api().deleteLoan(id)));
    return EntityModel.of(loan, self, linkTo(LoanController.class).withRel("loans"));
  }

  private static LoanController api() {
    return methodOn(LoanController.class);
  }
}
