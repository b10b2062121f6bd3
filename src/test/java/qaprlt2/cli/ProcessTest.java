package qaprlt2.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import qaprlt2.checkpoint.Checkpoint;
import qaprlt2.checkpoint.CheckpointFile;
import qaprlt2.io.Generator;
import qaprlt2.model.Instance;
import qaprlt2.testing.BruteForce;

/** What needs a process of its own: signals, kills, locks and the current folder. */
@DisabledOnOs(OS.WINDOWS)
class ProcessTest {
  /** {@code -Dkills=100} makes the long series. */
  private static final int KILLS = Integer.getInteger("kills", 6);

  @TempDir Path folder;

  @Test
  void sigtermSavesBesideAnotherRunsFile() throws Exception {
    Samples.write(folder.resolve("big.dat"), Samples.ENDLESS);
    Files.writeString(folder.resolve("big.ckpt"), "someone's");
    try (Cli.Running running =
        Cli.start(folder, "solve", "big.dat", "--json", "--checkpoint-interval", "0.2")) {
      running.awaitLog("Saving to big-2.ckpt");
      Cli.run("resume", folder.resolve("big-2.ckpt")).assertRefused("in use");
      running.process().destroy();
      Cli stopped = running.finish();
      assertThat(stopped.exit()).isEqualTo(3);
      assertThat(stopped.json())
          .containsEntry("status", "interrupted")
          .containsEntry("checkpoint", "big-2.ckpt");
      assertThat(stopped.number("lower_bound")).isLessThan(stopped.number("objective"));
      assertThat(stopped.err()).contains("Continue with: qaprlt2 resume big-2.ckpt");
    }
    assertThat(folder.resolve("big.ckpt")).hasContent("someone's");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("big.dat", "big.ckpt", "big-2.ckpt");
  }

  @Test
  void aSecondCtrlCExitsAtOnce() throws Exception {
    Samples.write(folder.resolve("big.dat"), Samples.ENDLESS);
    assertThat(new ProcessBuilder("mkfifo", folder + "/pipe").start().waitFor()).isZero();
    // Nobody reads the pipe, so the run cannot end in good order.
    try (Cli.Running running = Cli.start(folder, "solve", "big.dat", "-o", "pipe")) {
      ProcessBuilder ctrlC = new ProcessBuilder("sh", "-c", "kill -INT " + running.process().pid());
      running.awaitLog("Solving");
      assumeFalse(ignoresCtrlC(running.process()), "background jobs of a script ignore SIGINT");
      ctrlC.start().waitFor();
      running.awaitLog("Continue with");
      running.await(() -> ctrlC.start().waitFor() != 0);
      assertThat(running.finish().exit()).isEqualTo(130);
    }
    assertThat(CheckpointFile.read(folder.resolve("big.ckpt")).state().finished()).isFalse();
  }

  private static boolean ignoresCtrlC(Process process) throws IOException {
    Path status = Path.of("/proc/" + process.pid() + "/status");
    return Files.exists(status)
        && Files.readString(status).matches("(?s).*SigIgn:\\s*\\w*[2367abef]\\n.*");
  }

  @Test
  void aFinishedRunRemovesItsAutomaticCheckpoint() throws Exception {
    Samples.write(folder.resolve("small.dat"), Samples.SMALL);
    Cli run =
        Cli.start(folder, "solve", "small.dat", "--no-quick-search", "--checkpoint-interval", "1ms")
            .finish();
    assertThat(run.exit()).isZero();
    assertThat(run.err()).contains("Saving to small.ckpt");
    assertThat(folder.toFile().list()).containsExactly("small.dat");
  }

  @Test
  @Tag("slow")
  void aKilledBatchContinuesInsideItsInstance() throws Exception {
    Samples.write(folder.resolve("a.dat"), Samples.SMALL);
    Samples.write(folder.resolve("b.dat"), Samples.ENDLESS);
    try (Cli.Running running = Cli.start(folder, "batch", ".", "--csv", "out.csv")) {
      running.await(() -> Files.readString(running.err()).matches("(?s).*\\[2/2].*Incumbent.*"));
    }
    Cli again = Cli.start(folder, "batch", ".", "--csv", "out.csv", "--time-limit", 0).finish();
    assertThat(again.err()).contains("a: already in", "Continuing");
    assertThat(again.out()).contains("1 optimal, 1 time_limit");
  }

  /** Each run is killed at least once with paths open, and is resumed with other thread counts. */
  @Test
  @Tag("slow")
  void killedRunsEndAtTheOptimum() throws Exception {
    Random random = new Random(Long.getLong("seed", 1));
    int killedRuns = 0;
    for (int attempt = 0; killedRuns < KILLS && attempt < 10 * KILLS; attempt++) {
      Generator kind = random.nextBoolean() ? Generator.GRID : Generator.UNIFORM;
      killedRuns += killAndResume(kind.generate(10, random.nextLong()), random) ? 1 : 0;
    }
    assertThat(killedRuns).isEqualTo(KILLS);
  }

  private boolean killAndResume(Instance instance, Random random) throws Exception {
    long optimum = BruteForce.optimum(instance.toProblem());
    Path file = Samples.write(folder.resolve("kill.dat"), instance);
    Path checkpoint = folder.resolve("kill.ckpt");
    Files.deleteIfExists(checkpoint);
    // With no memory for RLT2 the tree is large, and nearly all the time goes to saving it.
    String memory = random.nextBoolean() ? "1m" : "1g";
    int threads = random.nextInt(3);
    try (Cli.Running running =
        Cli.start(
            folder,
            "solve",
            file,
            "--checkpoint",
            checkpoint,
            "--checkpoint-interval",
            "1ms",
            "--no-heuristic",
            "--no-quick-search",
            "--memory",
            memory,
            "--threads",
            1 + threads)) {
      running.await(() -> Files.exists(checkpoint));
      Thread.sleep(random.nextInt(400));
    }
    Checkpoint saved = CheckpointFile.read(checkpoint);
    assertThat(saved.lowerBound()).isLessThanOrEqualTo(optimum);
    Cli resumed =
        Cli.run(
            "resume",
            checkpoint,
            "--no-heuristic",
            "--no-quick-search",
            "--json",
            "--threads",
            1 + (threads + 1) % 3);
    assertThat(resumed.json()).containsEntry("status", "optimal");
    assertThat(resumed.number("objective")).isEqualTo(optimum);
    return !saved.state().finished();
  }
}
