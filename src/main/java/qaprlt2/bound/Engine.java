package qaprlt2.bound;

import java.util.function.Supplier;

/**
 * A place where nodes are bounded: the CPU, or one GPU. Its bounders share their warm starts.
 *
 * @param workers how many nodes it bounds at once, each on a thread of its own
 * @param bounders called once by each of those threads
 */
public record Engine(String name, int workers, Supplier<Bounder> bounders) {}
