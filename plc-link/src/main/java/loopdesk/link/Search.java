package loopdesk.link;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.step7.Inventory;

/**
 * What a search of a CPU found, and where it could not look.
 *
 * @param inventory its notes name all that was skipped
 */
@Internal
public record Search(Inventory inventory, List<Skipped> skipped) {
  /** A DB that may hold controllers that were not found. */
  public record Skipped(int db, String reason) {}

  public Search {
    skipped = List.copyOf(skipped);
  }

  public boolean isComplete() {
    return skipped.isEmpty();
  }

  /** One line for each reason, with its DBs. */
  static List<String> describe(List<Skipped> skipped) {
    return skipped.stream()
        .collect(
            Collectors.groupingBy(
                Skipped::reason,
                LinkedHashMap::new,
                Collectors.mapping(each -> "DB" + each.db, Collectors.joining(", "))))
        .entrySet()
        .stream()
        .map(group -> Texts.of("link").get("skipped", group.getValue(), group.getKey()))
        .toList();
  }
}
