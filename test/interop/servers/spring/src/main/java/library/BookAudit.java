package library;

import java.time.LocalDate;
import java.util.List;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.data.rest.core.config.Projection;

/** All that is stored of a book, so that a test can read every one in a single request. */
@Projection(name = "audit", types = Book.class)
public interface BookAudit {
  Long getVersion();

  String getTitle();

  String getIsbn();

  Book.Genre getGenre();

  @Value("#{target.price?.toPlainString()}")
  String getPrice();

  Integer getPages();

  LocalDate getPublished();

  boolean isAvailable();

  @Value("#{target.author?.id}")
  Long getAuthor();

  @Value("#{target.categories.![id]}")
  List<Long> getCategories();
}
