package qaprlt2.checkpoint;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import qaprlt2.model.InputException;
import qaprlt2.model.Problem;
import qaprlt2.model.Step;
import qaprlt2.search.OpenPath;

/**
 * The open paths within a checkpoint, as a walk through their tree: each keeps some steps of the
 * path before it and adds its own. So siblings cost one step each, on disk and once read.
 */
final class PathsJson {
  private PathsJson() {}

  static void write(JsonGenerator json, List<OpenPath> paths) throws IOException {
    json.writeStartArray();
    List<Step> previous = List.of();
    for (OpenPath path : paths) {
      List<Step> steps = path.steps();
      int keep = 0;
      while (keep < Math.min(previous.size(), steps.size())
          && steps.get(keep).equals(previous.get(keep))) {
        keep++;
      }
      json.writeStartObject();
      json.writeNumberField("keep", keep);
      json.writeArrayFieldStart("steps");
      for (Step step : steps.subList(keep, steps.size())) {
        writeStep(json, step);
      }
      json.writeEndArray();
      json.writeNumberField("bound", path.bound());
      json.writeNumberField("share", path.share());
      json.writeEndObject();
      previous = steps;
    }
    json.writeEndArray();
  }

  static List<OpenPath> read(JsonInput in, Problem problem) throws IOException {
    List<Step> steps = new ArrayList<>();
    return in.list(Integer.MAX_VALUE, () -> readPath(in, problem, steps));
  }

  /** Turns the steps of the previous path into those of this one. */
  private static OpenPath readPath(JsonInput in, Problem problem, List<Step> steps)
      throws IOException {
    in.startObject();
    steps.subList(in.field("keep").integer(0, steps.size()), steps.size()).clear();
    in.field("steps").startArray();
    while (!in.skipEndArray()) {
      Step step = readStep(in, problem.size());
      if (!canFollow(step, steps, problem)) {
        throw new InputException(
            "a path puts facility "
                + (step.facility() + 1)
                + " at location "
                + (step.location() + 1)
                + ", which is taken or not allowed");
      }
      steps.add(step);
    }
    long bound = in.field("bound").number(Long.MIN_VALUE, Long.MAX_VALUE);
    double share = in.field("share").real(0, 1);
    in.endObject();
    return new OpenPath(steps, bound, share);
  }

  private static boolean canFollow(Step step, List<Step> earlier, Problem problem) {
    int facility = step.facility();
    int location = step.location();
    for (Step other : earlier) {
      if (other.facility() == facility
          || other.location() == location
          || (other.barredFacilities().get(facility) && other.barredLocations().get(location))) {
        return false;
      }
    }
    return problem.allowed(facility, location);
  }

  private static void writeStep(JsonGenerator json, Step step) throws IOException {
    json.writeStartArray();
    json.writeNumber(step.facility() + 1);
    json.writeNumber(step.location() + 1);
    if (!step.barredFacilities().isEmpty() || !step.barredLocations().isEmpty()) {
      json.writeString(HexFormat.of().formatHex(step.barredFacilities().toByteArray()));
      json.writeString(HexFormat.of().formatHex(step.barredLocations().toByteArray()));
    }
    json.writeEndArray();
  }

  private static Step readStep(JsonInput in, int size) throws IOException {
    in.startArray();
    int facility = in.index(size);
    int location = in.index(size);
    if (in.skipEndArray()) {
      return new Step(facility, location);
    }
    Step step = new Step(facility, location, readSet(in, size), readSet(in, size));
    in.endArray();
    return step;
  }

  private static BitSet readSet(JsonInput in, int size) throws IOException {
    String hex = in.text();
    in.require(hex.length() % 2 == 0 && hex.chars().allMatch(HexFormat::isHexDigit));
    BitSet set = BitSet.valueOf(HexFormat.of().parseHex(hex));
    in.require(set.length() <= size);
    return set;
  }
}
