package library;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.data.rest.core.config.Projection;

@Projection(name = "summary", types = Book.class)
public interface BookSummary {
  String getTitle();

  Book.Genre getGenre();

  @Value("#{target.author?.name}")
  String getAuthorName();
}
