package library;

import jakarta.persistence.*;
import jakarta.validation.constraints.NotBlank;

/** It has no version, and so no ETag. */
@Entity
public class Category {
  @Id @GeneratedValue(strategy = GenerationType.IDENTITY) private Long id;
  @NotBlank private String name;

  public Long getId() { return id; }

  public String getName() { return name; }
  public void setName(String name) { this.name = name; }
}
