package qaprlt2.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qaprlt2.checkpoint.Checkpoint;
import qaprlt2.checkpoint.CheckpointFile;
import qaprlt2.io.Generator;
import qaprlt2.model.Instance;
import qaprlt2.search.OpenPath;
import qaprlt2.search.SearchState;
import qaprlt2.testing.BruteForce;
import qaprlt2.testing.UserProblem;

/** {@code split} and {@code merge}. */
class SplitMergeTest {
  /** With no memory for a better bound than Gilmore–Lawler, small problems have large trees. */
  private static final List<String> WEAK = List.of("--memory", "1m");

  private static final Instance BUSHY = Generator.UNIFORM.generate(9, 2);

  @TempDir Path folder;
  private int names;
  private int busyParts;
  private List<String> engine = WEAK;

  private Path newName(String ending) {
    return folder.resolve(names++ + ending);
  }

  private Path begin(Instance instance) throws IOException {
    Path file = newName(".ckpt");
    SearchState fresh = SearchState.fresh(SearchState.NO_CUTOFF, null);
    CheckpointFile.write(
        file, Checkpoint.begin(instance, fresh, new Checkpoint.Setup("smooth", "cpu", 1)));
    return file;
  }

  private Cli search(Object... arguments) {
    List<Object> all = new ArrayList<>(Arrays.asList(arguments));
    all.addAll(List.of("--json", "--no-heuristic", "--no-quick-search", "--threads", "1"));
    all.addAll(engine);
    return Cli.run(all.toArray());
  }

  private List<Path> split(Path file, int count) {
    Cli run = search("split", file, "--parts", count, "--out", newName(""));
    assertThat(run.exit()).as(run.err()).isZero();
    List<?> parts = (List<?>) run.json().get("parts");
    assertThat(parts).hasSize(count);
    return new ArrayList<>(parts.stream().map(name -> Path.of((String) name)).toList());
  }

  private static Cli merge(List<Path> parts, Path target) {
    return Cli.run(
        Stream.concat(Stream.of("merge", "--json", "--out", target), parts.stream()).toArray());
  }

  /** Splits, and does one of several things with each part. Returns files that cover the whole. */
  private List<Path> scatter(Path file, int depth, long optimum, Random random) {
    List<Path> parts = split(file, 1 + random.nextInt(4));
    Collections.shuffle(parts, random);
    List<Path> cover = new ArrayList<>();
    for (Path part : parts) {
      busyParts += CheckpointFile.read(part).state().finished() ? 0 : 1;
      int choice = random.nextInt(depth < 2 ? 6 : 4);
      if (choice == 1) {
        search("resume", part, "--node-limit", 2);
      } else if (choice == 2 || choice == 3) {
        Cli run = search("resume", part);
        assertThat(run.exit()).isZero();
        assertThat(run.json()).containsEntry("status", "part_done");
      } else if (choice == 4) {
        assertThat(merge(scatter(part, depth + 1, optimum, random), part).exit()).isZero();
      }
      assertThat(CheckpointFile.read(part).lowerBound()).isLessThanOrEqualTo(optimum);
      cover.addAll(choice == 5 ? scatter(part, depth + 1, optimum, random) : List.of(part));
    }
    Collections.shuffle(cover, random);
    return cover;
  }

  @Test
  void partsSolvedInAnyOrderAndSplitAgainMergeToTheOptimum() throws IOException {
    for (int seed = 0; seed < 40; seed++) {
      engine = seed % 4 == 0 ? List.of("--method", seed % 8 == 0 ? "smooth" : "auction") : WEAK;
      Instance instance =
          seed % 2 == 0
              ? Generator.values()[seed / 8 % 2].generate(9, seed)
              : UserProblem.random(seed, 7, 8).toInstance();
      long optimum = BruteForce.optimum(instance.toProblem());
      Path whole = begin(instance);
      Cli merged = merge(scatter(whole, 0, optimum, new Random(seed)), whole);
      assertThat(merged.exit()).as(merged.err()).isZero();
      Map<String, Object> result = search("resume", whole).json();
      if (optimum == BruteForce.INFEASIBLE) {
        assertThat(result).containsEntry("status", "infeasible");
      } else {
        assertThat(result).containsEntry("status", "optimal");
        assertThat(new BigDecimal((String) result.get("objective")))
            .as("seed %d", seed)
            .isEqualByComparingTo(instance.toUserCost(optimum));
      }
    }
    assertThat(busyParts).isGreaterThan(100);
  }

  @Test
  void partsHaveAboutEqualSharesAndTheirWorkAddsUp() throws IOException {
    Path whole = begin(BUSHY);
    byte[] before = Files.readAllBytes(whole);
    List<Path> parts = split(whole, 5);
    assertThat(whole).hasBinaryContent(before);
    List<Double> shares =
        parts.stream()
            .map(part -> OpenPath.share(CheckpointFile.read(part).state().open()))
            .toList();
    assertThat(Collections.max(shares)).isLessThan(1.25 * Collections.min(shares));
    long nodes = parts.stream().mapToLong(part -> search("resume", part).number("nodes")).sum();
    Cli merged = merge(parts, newName(".ckpt"));
    assertThat(merged.json()).containsEntry("status", "optimal");
    assertThat(merged.number("nodes")).isEqualTo(nodes);
  }

  @Test
  void aCutoffInOnePartHoldsForTheWhole() throws IOException {
    List<Path> parts = split(begin(BUSHY), 2);
    search("resume", parts.get(0), "--cutoff", BruteForce.optimum(BUSHY.toProblem()) - 1);
    search("resume", parts.get(1));
    assertThat(merge(parts, newName(".ckpt")).json()).containsEntry("status", "cutoff");
  }

  @Test
  void mergeRefusesAnythingButEachPartOnce() throws IOException {
    Path whole = begin(BUSHY);
    List<Path> parts = split(whole, 3);
    Path one = parts.get(0);
    Path two = parts.get(1);
    Path three = parts.get(2);
    List<Path> halves = split(two, 2);
    Path copy = Files.copy(two, folder.resolve("copy.ckpt"));
    Path otherSplit = split(whole, 3).get(0);
    Path otherRun = split(begin(BUSHY), 3).get(0);
    Path target = newName(".ckpt");

    merge(List.of(one, three), target).assertRefused("missing", "part-2.ckpt");
    merge(List.of(one, halves.get(1), three), target).assertRefused("missing", "part-2-1.ckpt");
    merge(List.of(one, two, two, three), target).assertRefused("doubled", two.toString());
    merge(List.of(one, two, copy, three), target).assertRefused("doubled", "copy.ckpt");
    merge(List.of(one, halves.get(0), halves.get(1), two, three), target)
        .assertRefused("doubled", two.toString());
    merge(List.of(otherSplit, two, three), target)
        .assertRefused(otherSplit + ": it is from another split");
    merge(List.of(otherRun, two, three), target)
        .assertRefused(otherRun + ": it is from another run");
    merge(List.of(one, two, three, whole), target).assertRefused(whole + ": it is a whole search");
    assertThat(target).doesNotExist();
  }

  @Test
  void noWorkIsOverwritten() throws IOException {
    Path whole = begin(BUSHY);
    List<Path> parts = split(whole, 2);
    search("split", whole, "--parts", 2, "--out", parts.get(0).getParent())
        .assertRefused("already holds");
    search("split", whole, "--parts", 2, "--out", whole).assertRefused("not a folder");
    search("split", whole, "--parts", 0, "--out", newName("")).assertRefused("number of parts");
    merge(parts, parts.get(0)).assertRefused("already uses");
    merge(parts, begin(BUSHY)).assertRefused("another run");
    merge(parts, Files.writeString(newName(".txt"), "notes"))
        .assertRefused("not a qaprlt2 checkpoint");
    search("resume", whole);
    merge(parts, whole).assertRefused("further than the parts");
  }
}
