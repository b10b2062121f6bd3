package qaprlt2.cluster;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.resource.ResourceInformation;
import qaprlt2.SolverException;

/** The code that Spark runs in an executor. Running it again, or twice at once, does no harm. */
record SearchTask(Broadcast<Briefing> briefing, Errand errand)
    implements Function<Integer, Receipt> {
  @Override
  public Receipt call(Integer anchor) {
    TaskContext task = TaskContext.get();
    SparkConf conf = SparkEnv.get().conf();
    // A standalone executor with no stated size takes its whole machine.
    int cores = conf.getInt(Settings.EXECUTOR_CORES, Runtime.getRuntime().availableProcessors());
    Slot slot =
        new Slot(
            SparkEnv.get().executorId(), Math.max(1, cores / task.cpus()), task.cpus(), gpus(task));
    return Stations.run(briefing.value(), slot, errand, task::isInterrupted);
  }

  private static List<Integer> gpus(TaskContext task) {
    ResourceInformation assigned = task.resourcesJMap().get("gpu");
    try {
      return assigned == null
          ? List.of()
          : Arrays.stream(assigned.addresses()).map(Integer::valueOf).sorted().toList();
    } catch (NumberFormatException e) {
      throw new SolverException(
          "the GPU discovery script must give device numbers: " + assigned, e);
    }
  }
}
