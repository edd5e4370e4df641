package library.magazines;

import jakarta.persistence.*;
import jakarta.validation.constraints.*;
import java.math.BigDecimal;
import java.time.LocalDate;

@Entity
public class Magazine {
  public enum Frequency { WEEKLY, MONTHLY }

  @Id @GeneratedValue(strategy = GenerationType.IDENTITY) private Long id;
  @NotBlank @Size(max = 200) private String title;
  @Enumerated(EnumType.STRING) private Frequency frequency;
  @PositiveOrZero private BigDecimal price;
  private LocalDate founded;
  private boolean active;
  @NotNull private Long publisherId;

  public Long getId() { return id; }
  public void setId(Long id) { this.id = id; }

  public String getTitle() { return title; }
  public void setTitle(String title) { this.title = title; }

  public Frequency getFrequency() { return frequency; }
  public void setFrequency(Frequency frequency) { this.frequency = frequency; }

  public BigDecimal getPrice() { return price; }
  public void setPrice(BigDecimal price) { this.price = price; }

  public LocalDate getFounded() { return founded; }
  public void setFounded(LocalDate founded) { this.founded = founded; }

  public boolean isActive() { return active; }
  public void setActive(boolean active) { this.active = active; }

  public Long getPublisherId() { return publisherId; }
  public void setPublisherId(Long publisherId) { this.publisherId = publisherId; }
}
