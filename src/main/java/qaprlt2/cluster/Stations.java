package qaprlt2.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The stations of this JVM. Spark keeps nothing between tasks, so they wait here: their arrays take
 * long to allocate, and their warm starts longer to rebuild.
 */
final class Stations {
  /** The one that has waited longest is first. */
  private static final List<Berth> IDLE = new ArrayList<>();

  private static final List<Berth> BUSY = new ArrayList<>();

  private Stations() {}

  /** A place for one station, which is opened by the first task that comes there. */
  private static final class Berth {
    final String runId;
    final List<Integer> gpus;
    final int number;
    int lane;
    @Nullable Station station;

    Berth(String runId, List<Integer> gpus, int number) {
      this.runId = runId;
      this.gpus = gpus;
      this.number = number;
    }

    void clear() {
      Station old = station;
      station = null;
      if (old != null) {
        old.close();
      }
    }
  }

  /** Runs the errand on the station that had its lane last, if that is here. */
  static Receipt run(Briefing briefing, Slot slot, Errand errand, BooleanSupplier killed) {
    Berth berth = take(briefing.runId(), slot, errand.lease().lane());
    boolean sound = false;
    try {
      if (berth.station == null) {
        berth.station = new Station(briefing, slot, berth.number);
      }
      Receipt receipt = berth.station.run(errand, killed);
      sound = true;
      return receipt;
    } finally {
      try {
        // The retry then tests the devices anew.
        if (!sound) {
          berth.clear();
        }
      } finally {
        putBack(berth);
      }
    }
  }

  /** Frees the idle stations of a run. It matters where the tasks ran in the driver's own JVM. */
  static synchronized void close(String runId) {
    IDLE.stream().filter(berth -> berth.runId.equals(runId)).forEach(Berth::clear);
    IDLE.removeIf(berth -> berth.runId.equals(runId));
  }

  private static synchronized Berth take(String runId, Slot slot, int lane) {
    List<Berth> fitting =
        IDLE.stream()
            .filter(berth -> berth.runId.equals(runId) && berth.gpus.equals(slot.gpus()))
            .toList();
    Berth berth = fitting.stream().filter(idle -> idle.lane == lane).findAny().orElse(null);
    if (berth == null) {
      // Another lane is likely to come back to its own, so one is taken over only for want of room.
      int count = IDLE.size() + BUSY.size();
      boolean room = slot.gpus().isEmpty() && count < slot.perExecutor();
      berth = room || fitting.isEmpty() ? new Berth(runId, slot.gpus(), count) : fitting.get(0);
    }
    berth.lane = lane;
    IDLE.remove(berth);
    BUSY.add(berth);
    return berth;
  }

  private static synchronized void putBack(Berth berth) {
    BUSY.remove(berth);
    IDLE.add(berth);
  }
}
