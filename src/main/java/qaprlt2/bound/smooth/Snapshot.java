package qaprlt2.bound.smooth;

import java.util.function.Consumer;
import qaprlt2.bound.WarmStart;
import qaprlt2.model.Subproblem;

/** The CPU's warm start: a node's current multipliers. Its arrays are reused. */
final class Snapshot implements WarmStart, Inheritance.Source {
  private final LevelOne levelOne;
  private final int[] multipliers;
  private final int[] floors;
  private final int[] levels;
  private final Consumer<Snapshot> recycler;
  private Subproblem node;
  private Grid grid;

  Snapshot(Subproblem node, Grid grid, Consumer<Snapshot> recycler) {
    this.node = node;
    this.grid = grid;
    this.recycler = recycler;
    Layout layout = Layout.of(node.size());
    levelOne = new LevelOne(layout.m, false);
    multipliers = new int[layout.region()];
    floors = new int[layout.pairs * layout.sheet];
    levels = new int[floors.length];
  }

  static long bytes(int m) {
    long rows = (long) m * m * (m - 1) / 2;
    return 4 * (2 * rows * m * Layout.stride(m) + 3 * LevelOne.length(m)) + 64L * m * m;
  }

  /** Takes the state of a node of this snapshot's size. */
  void take(Subproblem newNode, Grid newGrid, LevelOne one, LevelTwo two) {
    node = newNode;
    grid = newGrid;
    levelOne.copyMultipliersFrom(one);
    System.arraycopy(two.data, two.floorAt(), floors, 0, floors.length);
    System.arraycopy(two.data, two.levelAt(), levels, 0, levels.length);
    System.arraycopy(two.data, two.regionAt(LevelTwo.CURRENT), multipliers, 0, multipliers.length);
  }

  Grid grid() {
    return grid;
  }

  int[] levels() {
    return levels;
  }

  @Override
  public Subproblem node() {
    return node;
  }

  @Override
  public LevelOne levelOne() {
    return levelOne;
  }

  @Override
  public int[] multipliers() {
    return multipliers;
  }

  @Override
  public int start() {
    return 0;
  }

  @Override
  public boolean isLive(int cell) {
    return floors[cell] != Grid.DEAD;
  }

  @Override
  public void release() {
    recycler.accept(this);
  }
}
