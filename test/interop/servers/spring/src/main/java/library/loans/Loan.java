package library.loans;

import jakarta.persistence.*;
import jakarta.validation.constraints.*;
import org.springframework.hateoas.server.core.Relation;

@Entity
@Relation(collectionRelation = "loans")
public class Loan {
  public enum Status { OPEN, RETURNED }

  @Id @GeneratedValue(strategy = GenerationType.IDENTITY) private Long id;
  @NotBlank @Size(min = 2, max = 60) private String reader;
  @NotNull @Min(1) @Max(90) private Integer days;
  private String note;
  @Enumerated(EnumType.STRING) private Status status = Status.OPEN;

  void close() { status = Status.RETURNED; }

  public Long getId() { return id; }

  public Status getStatus() { return status; }

  public String getReader() { return reader; }
  public void setReader(String reader) { this.reader = reader; }

  public Integer getDays() { return days; }
  public void setDays(Integer days) { this.days = days; }

  public String getNote() { return note; }
  public void setNote(String note) { this.note = note; }
}
