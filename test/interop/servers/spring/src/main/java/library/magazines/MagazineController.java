package library.magazines;

import jakarta.validation.Valid;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.data.domain.*;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.server.ResponseStatusException;

/** Nothing links here, and its answers have no links: only springdoc's document tells of it. */
@RestController
@RequestMapping("/api/magazines")
class MagazineController {
  private final MagazineRepository magazines;

  MagazineController(MagazineRepository magazines) {
    this.magazines = magazines;
  }

  @GetMapping
  Page<Magazine> getMagazines(
      @RequestParam(defaultValue = "") String search, @ParameterObject Pageable pageable) {
    return magazines.findByTitleContainingIgnoreCase(search, pageable);
  }

  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  Magazine createMagazine(@Valid @RequestBody Magazine magazine) {
    magazine.setId(null);
    return magazines.save(magazine);
  }

  @GetMapping("/{id}")
  Magazine getMagazine(@PathVariable Long id) {
    return magazines.findById(id).orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
  }

  @PutMapping("/{id}")
  Magazine updateMagazine(@PathVariable Long id, @Valid @RequestBody Magazine magazine) {
    magazine.setId(getMagazine(id).getId());
    return magazines.save(magazine);
  }

  @DeleteMapping("/{id}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  void deleteMagazine(@PathVariable Long id) {
    magazines.delete(getMagazine(id));
  }
}
