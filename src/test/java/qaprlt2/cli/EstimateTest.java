package qaprlt2.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code estimate}. */
class EstimateTest {
  @TempDir Path folder;

  @Test
  void anEasyProblemIsSearchedToItsEnd() throws IOException {
    Path file = Samples.write(folder.resolve("small.dat"), Samples.SMALL);
    Cli run = Cli.run("estimate", file, "--json", "--no-quick-search");
    assertThat(run.exit()).isZero();
    assertThat(run.json()).containsEntry("basis", "exact");
    assertThat(run.number("objective")).isEqualTo(Samples.SMALL_OPTIMUM);
    assertThat(run.number("nodes"))
        .isEqualTo(run.number("run_nodes"))
        .isEqualTo(run.number("nodes_high"));
    assertThat(run.number("memory_bytes"))
        .isBetween(run.number("memory_bytes_low"), run.number("memory_bytes_high"));
    assertThat(Cli.run("estimate", file).out()).contains("the whole tree", "Nodes", "Time", " MB");
  }

  @Test
  void aBudgetThatEndsInTheRootPredictsNothing() throws IOException {
    Path file = Samples.write(folder.resolve("endless.dat"), Samples.ENDLESS);
    assertThat(Cli.run("estimate", file, "--json", "--time-limit", "0").json())
        .containsEntry("basis", "no_root")
        .containsEntry("nodes", null)
        .containsEntry("seconds_high", null)
        .containsEntry("nodes_low", "1");
    assertThat(Cli.run("estimate", file, "--time-limit", "20ms").out())
        .contains("not even the root", "unknown; at least", "--time-limit");
  }
}
