package qaprlt2.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import qaprlt2.model.Problem;

/**
 * The open paths of a search whose workers are elsewhere, and the policy that keeps them busy.
 *
 * <p>A path that is lent stays on the books until its {@link Lease} is settled, in the same step in
 * which what is left of it arrives. So every snapshot is whole, and work that is lost or done twice
 * costs only time. Thread-safe.
 */
public final class Ledger {
  /** A lease lasts this part of the run so far, which bounds the time that others wait for work. */
  private static final double PART_OF_AGE = 0.02;

  /** Leases that are shorter than these would spend much of their time on the way. */
  private static final double LEAST_SECONDS = 1;

  private static final double LEAST_SECONDS_PER_SLOT = 0.01;

  /** While slots are idle, the least is this much shorter. */
  private static final double HURRY = 0.2;

  private static final long MOST_NODES = Integer.MAX_VALUE;

  private final int size;
  private final long cutoff;
  private final long lastNode;
  private final double longestLease;
  private final Incumbent incumbent;
  private final List<Lane> lanes = new ArrayList<>();

  /** The lanes that no worker is on, with and without paths. The latest to come back is first. */
  private final Deque<Lane> ready = new ArrayDeque<>();

  private final Deque<Lane> empty = new ArrayDeque<>();
  private final List<OpenPath> setAside = new ArrayList<>();
  private Counters counters;
  private long rootBound;
  private long nodesLent;
  private int lent;

  /** Opens the books. No lease will be for more than so many seconds. */
  public Ledger(Problem problem, SearchState from, SearchOptions options, double longestLease) {
    this.longestLease = longestLease;
    size = problem.size();
    cutoff = from.cutoff();
    counters = from.counters();
    rootBound = from.rootBound();
    lastNode = counters.nodes() + Math.min(options.nodeLimit(), Long.MAX_VALUE - counters.nodes());
    incumbent = new Incumbent(problem, from, options.gap());
    shelve(emptyLane(), from.open());
  }

  /**
   * New leases for the slots that are free, to be started in this order.
   *
   * @param slots how many leases can run at once, which may change
   * @param age the seconds since the run began
   */
  public synchronized List<Lease> lend(int slots, double age) {
    spread(slots);
    boolean starving = lent + ready.size() < slots;
    double least = Math.max(LEAST_SECONDS, LEAST_SECONDS_PER_SLOT * slots);
    double seconds =
        Math.min(longestLease, starving ? HURRY * least : Math.max(least, PART_OF_AGE * age));
    List<Lease> leases = new ArrayList<>();
    while (lent < slots && !ready.isEmpty() && nodesLeft() > nodesLent) {
      long fair = Math.min(MOST_NODES, Math.max(1, nodesLeft() / slots));
      long nodes = Math.min(fair, nodesLeft() - nodesLent);
      Lane lane = ready.removeFirst();
      leases.add(open(lane, new Lease(lane.number(), lane.paths(), seconds, nodes, false)));
      nodesLent += nodes;
    }
    // Those who wait for the root's children might as well get its warm start meanwhile.
    Lease first = lanes.get(0).lease;
    boolean atRoot = first != null && first.paths().get(0).steps().isEmpty();
    while (first != null && atRoot && lent < slots && lanes.size() < Math.min(slots, size)) {
      Lane lane = newLane();
      leases.add(open(lane, new Lease(lane.number(), first.paths(), 0, 1, true)));
    }
    return leases;
  }

  /**
   * Takes a lease back. Call it once for each.
   *
   * @param result a search that began with the lease's paths and no counts
   */
  public synchronized void settle(Lease lease, SearchState result) {
    Lane lane = lanes.get(lease.lane());
    if (!lease.equals(lane.lease)) {
      throw new IllegalStateException("the lease is settled already");
    }
    lane.lease = null;
    lent--;
    // The paths that the worker pruned are gone for good only together with its incumbent.
    if (result.incumbent() != null) {
      incumbent.offer(result.incumbent().permutation());
    }
    if (lease.understudy()) {
      long sweeps = result.counters().sweeps();
      counters = counters.plus(new Counters(0, sweeps, sweeps));
      shelve(lane, List.of());
    } else {
      counters = counters.plus(result.counters());
      rootBound = Math.max(rootBound, result.rootBound());
      nodesLent -= lease.nodeLimit();
      shelve(lane, result.open());
    }
  }

  /** Takes a solution found elsewhere, if it is feasible and better. */
  public void offer(int[] permutation) {
    incumbent.offer(permutation);
  }

  public @Nullable Solution incumbent() {
    return incumbent.best();
  }

  /** Why there is nothing more to lend or to wait for; null if there is. */
  public synchronized Search.@Nullable Ending ending() {
    if (lanes.stream().allMatch(lane -> lane.paths().isEmpty())) {
      return snapshot().finished() ? Search.Ending.FINISHED : Search.Ending.GAP_REACHED;
    }
    return nodesLeft() == 0 ? Search.Ending.NODE_LIMIT : null;
  }

  public synchronized SearchState snapshot() {
    // The limit is read first: the incumbent that is read after it justifies all that it prunes.
    long limit = incumbent.limit();
    List<OpenPath> open = new ArrayList<>();
    lanes.forEach(lane -> open.addAll(lane.paths()));
    open.addAll(setAside);
    open.removeIf(path -> path.bound() > limit);
    Solution best = incumbent.best();
    long ceiling = best == null ? cutoff + 1 : Math.min(cutoff + 1, best.cost());
    return new SearchState(cutoff, open, best, Math.min(rootBound, ceiling), counters);
  }

  /** Halves the richest lanes at hand until every free slot has one. */
  private void spread(int slots) {
    if (lent + ready.size() >= slots) {
      return;
    }
    // A crumb is not worth a cold start while a richer lane will be back soon.
    double worthwhile = lanes.stream().mapToDouble(Lane::share).sum() / slots / 2;
    PriorityQueue<Lane> richest =
        new PriorityQueue<>(Comparator.comparingDouble(lane -> -lane.share()));
    richest.addAll(ready);
    while (lent + ready.size() < slots && !richest.isEmpty()) {
      Lane donor = richest.remove();
      if (donor.paths().size() > 1 && donor.share() >= worthwhile) {
        Lane taker = emptyLane();
        donor.shareWith(taker);
        ready.addLast(taker);
        richest.addAll(List.of(donor, taker));
      }
    }
  }

  private void shelve(Lane lane, List<OpenPath> paths) {
    List<OpenPath> wanted = new ArrayList<>();
    for (OpenPath path : paths) {
      if (incumbent.withinGap(path.bound())) {
        setAside.add(path);
      } else if (path.bound() <= incumbent.limit()) {
        wanted.add(path);
      }
    }
    lane.hold(wanted);
    (wanted.isEmpty() ? empty : ready).addFirst(lane);
  }

  private Lease open(Lane lane, Lease lease) {
    lane.lease = lease;
    lent++;
    return lease;
  }

  private Lane emptyLane() {
    return Objects.requireNonNullElseGet(empty.pollFirst(), this::newLane);
  }

  private Lane newLane() {
    Lane lane = new Lane(lanes.size());
    lanes.add(lane);
    return lane;
  }

  private long nodesLeft() {
    return lastNode - counters.nodes();
  }
}
