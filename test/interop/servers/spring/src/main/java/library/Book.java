package library;

import jakarta.persistence.*;
import jakarta.validation.constraints.*;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.*;

@Entity
public class Book {
  public enum Genre { FICTION, SCIENCE, HISTORY }

  @Id @GeneratedValue(strategy = GenerationType.IDENTITY) private Long id;
  @Version private Long version;
  @NotBlank @Size(max = 200) private String title;
  @Pattern(regexp = "\\d{13}", message = "must have 13 digits") @Column(unique = true) private String isbn;
  @Enumerated(EnumType.STRING) private Genre genre;
  @PositiveOrZero private BigDecimal price;
  @Min(1) private Integer pages;
  private LocalDate published;
  private boolean available;
  @ManyToOne private Author author;
  @ManyToMany private Set<Category> categories = new HashSet<>();

  public Long getVersion() { return version; }

  public String getTitle() { return title; }
  public void setTitle(String title) { this.title = title; }

  public String getIsbn() { return isbn; }
  public void setIsbn(String isbn) { this.isbn = isbn; }

  public Genre getGenre() { return genre; }
  public void setGenre(Genre genre) { this.genre = genre; }

  public BigDecimal getPrice() { return price; }
  public void setPrice(BigDecimal price) { this.price = price; }

  public Integer getPages() { return pages; }
  public void setPages(Integer pages) { this.pages = pages; }

  public LocalDate getPublished() { return published; }
  public void setPublished(LocalDate published) { this.published = published; }

  public boolean isAvailable() { return available; }
  public void setAvailable(boolean available) { this.available = available; }

  public Author getAuthor() { return author; }
  public void setAuthor(Author author) { this.author = author; }

  public Set<Category> getCategories() { return categories; }
  public void setCategories(Set<Category> categories) { this.categories = categories; }
}
