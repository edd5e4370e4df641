package library;

import org.springframework.data.rest.core.config.Projection;

@Projection(name = "withAuthor", types = Book.class)
public interface BookWithAuthor {
  String getTitle();

  String getIsbn();

  Author getAuthor();
}
