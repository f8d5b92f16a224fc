import dev.widetrail.analysis.integral.Integral;
import dev.widetrail.ciphers.Designs;
import java.time.Duration;
import java.util.Map;

/** The search reaches the rounds that the literature on the division property gives. */
final class Integrals {
  private Integrals() {}

  public static void main(String[] arguments) {
    Map.of("aes-128", 4, "present-80", 9, "skinny-64-64", 10, "midori-64", 7)
        .forEach(
            (name, published) -> {
              int found = Integral.of(Designs.named(name), Duration.ofSeconds(10)).rounds();
              System.out.printf("%s: %d rounds, published %d%n", name, found, published);
              if (found < published) {
                System.exit(1);
              }
            });
  }
}
