package qaprlt2.bound.smooth;

import qaprlt2.bound.BoundMethod;
import qaprlt2.bound.Bounder;
import qaprlt2.bound.MemoryBudget;

/** The smoothed bound on the CPU. */
public final class SmoothMethod {
  private SmoothMethod() {}

  /** RLT2, in memory that grows with the fifth power of the size. */
  public static BoundMethod levelTwo() {
    return new LevelTwoMethod();
  }

  /** RLT1, in memory that grows with the fourth power. */
  public static BoundMethod levelOne() {
    return new LevelOneMethod();
  }

  private static final class LevelTwoMethod implements BoundMethod {
    @Override
    public long workspaceBytes(int size) {
      return CpuKernels.bytes(size);
    }

    @Override
    public long warmStartBytes(int size) {
      return Snapshots.bytes(size);
    }

    @Override
    public Bounder newBounder(int maxSize, MemoryBudget warmStarts) {
      return new SmoothBounder(() -> new CpuKernels(maxSize, warmStarts, Kernels.vectorised()));
    }
  }

  private static final class LevelOneMethod implements BoundMethod {
    @Override
    public long workspaceBytes(int size) {
      return LevelOneBounder.bytes(size);
    }

    @Override
    public long warmStartBytes(int size) {
      return 0;
    }

    @Override
    public Bounder newBounder(int maxSize, MemoryBudget warmStarts) {
      return new LevelOneBounder(maxSize);
    }
  }
}
