package library.magazines;

import jakarta.persistence.*;
import jakarta.validation.constraints.*;

@Entity
public class Publisher {
  @Id @GeneratedValue(strategy = GenerationType.IDENTITY) private Long id;
  @NotBlank private String name;

  public Long getId() { return id; }

  public String getName() { return name; }
  public void setName(String name) { this.name = name; }
}
