package library.magazines;

import java.util.List;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.*;

@RestController
@RequestMapping("/api/publishers")
class PublisherController {
  private final PublisherRepository publishers;

  PublisherController(PublisherRepository publishers) {
    this.publishers = publishers;
  }

  @GetMapping
  List<Publisher> getPublishers() {
    return publishers.findAll();
  }

  @GetMapping("/{id}")
  ResponseEntity<Publisher> getPublisher(@PathVariable Long id) {
    return ResponseEntity.of(publishers.findById(id));
  }
}
