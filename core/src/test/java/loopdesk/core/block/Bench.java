package loopdesk.core.block;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Findings;
import loopdesk.core.db.Instance;

/** One block on the test bench, set and read by name. */
public final class Bench {
  public final Instance db;
  private final Block block;

  public Bench(BlockType type, String... assignments) {
    db = type.create();
    block = Catalog.of(type).bind(db);
    set(assignments);
  }

  /** Unchecked, as a program would. */
  public Bench set(String... assignments) {
    Edits.parse(db.type(), List.of(assignments)).forEach(db::set);
    return this;
  }

  public Bench call(int times) {
    for (int i = 0; i < times; i++) {
      block.call();
    }
    return this;
  }

  public double get(String name) {
    return db.get(name);
  }

  /**
   * A letter for each call: + for the first output alone, − for the second alone, # for both, . for
   * none.
   */
  public String pulses(int calls, String first, String second) {
    StringBuilder train = new StringBuilder();
    for (int i = 0; i < calls; i++) {
      call(1);
      train.append(".+-#".charAt((int) (get(first) + 2 * get(second))));
    }
    return train.toString();
  }

  /**
   * The runs of equal letters that have ended, leaving out the first, which began before the train.
   */
  public static List<String> innerRuns(String train) {
    List<String> runs =
        Pattern.compile("\\++|-+|\\.+|#+")
            .matcher(train)
            .results()
            .map(MatchResult::group)
            .toList();
    return runs.size() < 3 ? List.of() : runs.subList(1, runs.size() - 1);
  }

  public List<String> findings() {
    return Findings.of(db).stream().map(Finding::variable).toList();
  }

  /** The values of one variable after each of so many calls. */
  public double[] trace(String name, int calls) {
    return IntStream.range(0, calls).mapToDouble(i -> call(1).get(name)).toArray();
  }
}
