package library;

import jakarta.persistence.*;
import jakarta.validation.constraints.*;
import java.util.*;

@Entity
public class Author {
  @Id @GeneratedValue(strategy = GenerationType.IDENTITY) private Long id;
  @Version private Long version;
  @NotBlank private String name;
  @Email private String email;
  @Embedded private Address address;
  @OneToMany(mappedBy = "author") private List<Book> books = new ArrayList<>();

  public Long getId() { return id; }

  public String getName() { return name; }
  public void setName(String name) { this.name = name; }

  public String getEmail() { return email; }
  public void setEmail(String email) { this.email = email; }

  public Address getAddress() { return address; }
  public void setAddress(Address address) { this.address = address; }

  public List<Book> getBooks() { return books; }
  public void setBooks(List<Book> books) { this.books = books; }
}
