package qaprlt2.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.slf4j.event.Level;
import qaprlt2.Backend;
import qaprlt2.SolveOptions;
import qaprlt2.SolverException;
import qaprlt2.bound.NodeBound;
import qaprlt2.bound.smooth.Kernels;
import qaprlt2.cluster.Receipt.Notice;
import qaprlt2.cuda.CudaUnavailableException;
import qaprlt2.cuda.Gpus;
import qaprlt2.run.Machine;
import qaprlt2.search.Counters;
import qaprlt2.search.Lease;
import qaprlt2.search.Search;
import qaprlt2.search.SearchOptions;
import qaprlt2.search.SearchState;
import qaprlt2.search.Session;

/** The engines of one slot in an executor, with their warm starts. It runs one task at a time. */
final class Station implements AutoCloseable {
  /** The heap that Spark sets aside for itself. */
  private static final long SPARK_BYTES = 300L << 20;

  private static final long POLL_MILLIS = 20;

  private final Briefing briefing;
  private final Slot slot;
  private final List<Notice> notices = new ArrayList<>();
  private final Machine machine;
  private final Session session;

  /** Opens the station of this number, from 0, in its executor. */
  Station(Briefing briefing, Slot slot, int number) {
    this.briefing = briefing;
    this.slot = slot;
    machine = Machine.open(briefing.problem().size(), options(number), this::note);
    session = new Session(briefing.problem(), machine.engines());
    if (machine.backend().equals("cpu")) {
      String advice = ": they are much slower. Start Java with --add-modules=jdk.incubator.vector";
      boolean fast = Kernels.vectorised();
      note(fast ? Level.INFO : Level.WARN, "Using " + Kernels.describe() + (fast ? "" : advice));
    }
  }

  /** Searches the errand's paths until they or its time are used up, or the task is killed. */
  Receipt run(Errand errand, BooleanSupplier killed) {
    Lease lease = errand.lease();
    SearchState from =
        new SearchState(
            briefing.cutoff(), lease.paths(), errand.incumbent(), NodeBound.NONE, Counters.ZERO);
    // Understudies try their luck with other seeds.
    SearchOptions options =
        new SearchOptions(
            slot.cores(),
            briefing.seed() + lease.lane(),
            briefing.heuristic(),
            briefing.quickSearch(),
            lease.nodeLimit(),
            briefing.gap());
    Search search = session.next(from, options);
    supervise(search, errand, killed);
    search.engineFailures().forEach(lost -> note(Level.WARN, String.valueOf(lost.getMessage())));
    Receipt receipt =
        new Receipt(search.snapshot(), slot.executor(), machine.backend(), List.copyOf(notices));
    notices.clear();
    return receipt;
  }

  @Override
  public void close() {
    try (machine) {
      session.close();
    }
  }

  /** Returns only when the search has ended, since nothing else may use the engines till then. */
  private static void supervise(Search search, Errand errand, BooleanSupplier killed) {
    FutureTask<Search.Ending> work = new FutureTask<>(search::run);
    new Thread(work, "search").start();
    long began = System.nanoTime();
    while (true) {
      double seconds = (System.nanoTime() - began) / 1e9;
      if (seconds >= errand.deadline() || killed.getAsBoolean()) {
        search.stop();
      } else if (seconds >= errand.lease().seconds()) {
        search.pause();
      }
      try {
        work.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        return;
      } catch (TimeoutException stillRunning) {
        // Look at the clock again.
      } catch (InterruptedException e) {
        search.stop();
      } catch (ExecutionException e) {
        throw new SolverException(String.valueOf(e.getCause()), e.getCause());
      }
    }
  }

  private SolveOptions options(int number) {
    SolveOptions.Builder options =
        SolveOptions.builder()
            .method(briefing.method())
            .minProgress(briefing.minProgress())
            .backend(briefing.backend())
            .threads(slot.cores());
    long heap = Math.max(0, Machine.heapBytes(options.build()) - SPARK_BYTES);
    options.memory(Math.min(briefing.memory(), heap) / slot.perExecutor());
    if (briefing.backend() == Backend.CPU) {
      return options.build();
    } else if (!slot.gpus().isEmpty()) {
      return options.devices(slot.gpus()).build();
    } else if (briefing.ownGpus()) {
      return options.devices(inTurn(number)).build();
    } else if (briefing.backend() == Backend.CUDA) {
      throw new SolverException(
          "Spark assigned no GPU to the task; set spark.task.resource.gpu.amount", null);
    }
    note(Level.INFO, "Using the CPU: Spark assigned no GPU to the task");
    return options.backend(Backend.CPU).build();
  }

  /** The GPU that falls to this station where Spark does not manage them. */
  private List<Integer> inTurn(int number) {
    int executor = slot.executor().matches("\\d+") ? Integer.parseInt(slot.executor()) : 0;
    int turn = executor * slot.perExecutor() + number;
    List<Integer> named = briefing.devices();
    try {
      return List.of(named.isEmpty() ? turn % Gpus.count() : named.get(turn % named.size()));
    } catch (CudaUnavailableException none) {
      // Opening the machine tells why.
      return List.of();
    }
  }

  private void note(Level level, String text) {
    notices.add(new Notice(level, text));
  }
}
