package loopdesk.core.guided;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Runs many cases of {@link MishapTest}: {@code [CASES [FIRST SEED [PATTERN OF TYPES]]]}. */
public final class MishapBenchmark {
  private MishapBenchmark() {}

  public static void main(String[] args) throws IOException {
    int cases = args.length > 0 ? Integer.parseInt(args[0]) : 100_000;
    int first = args.length > 1 ? Integer.parseInt(args[1]) : 0;
    // Every write waits for its restore point to be on disk, which memory does at once.
    Path memory = Path.of("/dev/shm");
    Path home =
        Files.isWritable(memory)
            ? Files.createTempDirectory(memory, "mishaps")
            : Files.createTempDirectory("mishaps");
    String wanted = args.length > 2 ? args[2] : ".*";
    List<MishapPlant> plants =
        MishapPlant.all().stream().filter(plant -> plant.toString().matches(wanted)).toList();
    List<MishapCase.Subject> subjects = MishapCase.subjects(home.resolve("calm"), plants);
    Map<MishapCase.Mishap, Map<String, Integer>> outcomes = new EnumMap<>(MishapCase.Mishap.class);
    Map<String, Integer> failures = new TreeMap<>();
    int folders = 0;
    for (int seed = first; seed < first + cases; seed++) {
      MishapCase each = MishapCase.of(subjects, seed, home.resolve("restore" + folders));
      try {
        each.run();
        outcomes
            .computeIfAbsent(each.mishap, any -> new TreeMap<>())
            .merge(each.outcome, 1, Integer::sum);
      } catch (AssertionError | RuntimeException e) {
        folders++;
        String what = String.valueOf(e.getMessage()).replaceAll("\\s+", " ");
        String kind =
            each.mishap + " " + what.replaceAll("[:\\]].*| [A-Z_.a-z]*[A-Z_]{2,}\\S*", "");
        if (failures.merge(kind, 1, Integer::sum) <= 2) {
          System.out.println("Seed " + seed + ": " + each + "\n  " + what + "\n");
        }
      }
    }
    outcomes.forEach((mishap, counts) -> System.out.println(mishap + " " + counts));
    failures.forEach((kind, count) -> System.out.println(count + " failed: " + kind));
    System.out.println(
        cases
            + " cases of "
            + subjects.size()
            + " jobs on "
            + plants.size()
            + " loops: "
            + folders
            + " failed.");
    try (Stream<Path> files = Files.walk(home)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }
}
