package qaprlt2.search;

import java.util.function.Consumer;
import qaprlt2.bound.Monitor;
import qaprlt2.bound.Team;
import qaprlt2.model.Subproblem;

/** Connects the bound of one subproblem to the search. */
record NodeMonitor(Subproblem node, Task task, Run run, Consumer<int[]> solutions)
    implements Monitor {
  @Override
  public long limit() {
    return run.incumbent().limit();
  }

  @Override
  public boolean stopped() {
    return run.stopped() || run.incumbent().isGoodEnough(task.bound());
  }

  @Override
  public void offer(int[] assignment) {
    solutions.accept(node.complete(assignment));
  }

  @Override
  public void proved(long bound) {
    task.raise(run.incumbent().roundUp(bound));
  }

  @Override
  public void swept() {
    task.countSweep();
    run.countSweep(task.rebuilding());
  }

  @Override
  public Team team() {
    return run.team();
  }
}
