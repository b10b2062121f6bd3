package qaprlt2.cluster;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import qaprlt2.search.Lease;

/**
 * Does to tasks what Spark may: it serialises them, kills them, runs them twice and drops one
 * result, and changes its number of slots.
 */
final class UnreliableCluster implements Cluster {
  private static final int MOST_SLOTS = 5;
  private static final Slot SLOT = new Slot("0", MOST_SLOTS, 1, List.of());

  private final Briefing briefing;
  private final Random random;
  private final ExecutorService threads = Executors.newFixedThreadPool(2);

  UnreliableCluster(Briefing briefing, long seed) {
    this.briefing = shipped(briefing);
    random = new Random(seed);
  }

  @Override
  public int slots() {
    return 1 + random.nextInt(MOST_SLOTS);
  }

  @Override
  public int coresPerSlot() {
    return 1;
  }

  @Override
  public CompletableFuture<Receipt> submit(Errand errand) {
    Lease lease = errand.lease();
    // Few nodes, as if they were slow, so that the paths change hands often.
    long nodes = Math.min(lease.nodeLimit(), 1 + random.nextInt(20));
    Lease brief =
        new Lease(lease.lane(), lease.paths(), lease.seconds(), nodes, lease.understudy());
    Errand sent = shipped(new Errand(brief, errand.incumbent(), errand.deadline()));
    int fate = random.nextInt(5);
    return CompletableFuture.supplyAsync(
        () -> {
          if (fate < 2) {
            Stations.run(briefing, SLOT, sent, () -> fate == 0);
          }
          return shipped(Stations.run(briefing, SLOT, sent, () -> false));
        },
        threads);
  }

  @Override
  public void close() {
    threads.shutdown();
    Stations.close(briefing.runId());
  }

  @SuppressWarnings("unchecked")
  private static <T> T shipped(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
      out.flush();
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }
}
