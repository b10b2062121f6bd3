package qaprlt2.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** Guards the balancing policies, on a simulated clock. */
class SimulationTest {
  @Test
  void tenWorkersAreKeptBusyOnAnUnevenTree() throws IOException {
    Tree recorded = Tree.parse(Files.readAllLines(Simulation.RECORDED));
    Tree tree = recorded.graft(recorded);
    double ideal = tree.total() / 10;
    assertThat(ideal / SparkModel.seconds(tree, 10)).isBetween(0.8, 1.0);
    assertThat(ideal / ArrayModel.seconds(tree, 10, ideal / 10)).isBetween(0.45, 1.0);
  }
}
