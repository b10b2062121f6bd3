package qaprlt2.cluster;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import qaprlt2.SolverException;

/**
 * Runs each errand as a Spark job of one task, so that none waits for another. It uses no Scala
 * type, so one jar serves every Scala version.
 */
final class SparkCluster implements Cluster {
  private final JavaSparkContext spark;
  private final Broadcast<Briefing> briefing;
  private final String runId;
  private final Map<Integer, Anchor> anchors = new HashMap<>();

  /** The Java API has no callbacks, so a thread waits for each job. */
  private final ExecutorService waiters =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "spark-waiter");
            thread.setDaemon(true);
            return thread;
          });

  /**
   * A cached number. Spark sends a task to where its input is cached, which brings a lane back to
   * the executor that has its warm starts.
   */
  private final class Anchor {
    final JavaRDD<Integer> input = spark.parallelize(List.of(0), 1).cache();
    private @Nullable String home;
    private boolean adrift;

    synchronized void ranOn(String executor) {
      home = home == null ? executor : home;
      adrift = !home.equals(executor);
    }

    synchronized boolean isAdrift() {
      return adrift;
    }
  }

  /** Starts Spark, which takes some seconds. */
  SparkCluster(Map<String, String> settings, Briefing briefing) {
    SparkConf conf = new SparkConf(false);
    settings.forEach(conf::set);
    spark = new JavaSparkContext(conf);
    this.briefing = spark.broadcast(briefing);
    runId = briefing.runId();
  }

  @Override
  public int slots() {
    SparkContext context = spark.sc();
    if (context.isStopped()) {
      throw new SolverException(
          "Spark has stopped: its master is out of reach or ended the run", null);
    }
    // The only count that allows for GPUs as well as cores.
    return context.maxNumConcurrentTasks(context.resourceProfileManager().defaultResourceProfile());
  }

  @Override
  public int coresPerSlot() {
    return spark.sc().conf().getInt(Settings.TASK_CORES, 1);
  }

  @Override
  public CompletableFuture<Receipt> submit(Errand errand) {
    Anchor anchor = anchor(errand.lease().lane());
    Future<List<Receipt>> job = anchor.input.map(new SearchTask(briefing, errand)).collectAsync();
    return CompletableFuture.supplyAsync(() -> await(job, anchor), waiters);
  }

  @Override
  public void close() {
    if (!spark.sc().isStopped()) {
      spark.cancelAllJobs();
    }
    spark.close();
    waiters.shutdownNow();
    Stations.close(runId);
  }

  private Anchor anchor(int lane) {
    Anchor anchor = anchors.get(lane);
    if (anchor == null || anchor.isAdrift()) {
      if (anchor != null) {
        anchor.input.unpersist(false);
      }
      anchor = new Anchor();
      anchors.put(lane, anchor);
    }
    return anchor;
  }

  private static Receipt await(Future<List<Receipt>> job, Anchor anchor) {
    try {
      Receipt receipt = job.get().get(0);
      anchor.ranOn(receipt.executor());
      return receipt;
    } catch (ExecutionException | InterruptedException e) {
      throw new CompletionException(e);
    }
  }
}
