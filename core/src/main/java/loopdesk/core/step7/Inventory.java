package loopdesk.core.step7;

import java.util.List;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;

/**
 * What a project, source or CPU holds.
 *
 * @param dbs how many DBs were looked at
 * @param notes what limited the search, in the user's words
 */
public record Inventory(
    String name, int dbs, List<Found> controllers, List<Symbol> symbols, List<String> notes) {
  public Inventory {
    controllers = List.copyOf(controllers);
    symbols = List.copyOf(symbols);
    notes = List.copyOf(notes);
  }

  /** Whether its notes name a controller that would have to be set up as a GENERIC loop. */
  @Internal
  public boolean hasUnsupported() {
    return notes.contains(OtherControllers.offer());
  }

  /** Such as "20 DBs and no controller." */
  public String summary() {
    Texts text = Texts.of("step7");
    int count = controllers.size();
    return text.get(
        "summary",
        text.get(dbs == 1 ? "dbs.one" : "dbs.many", dbs),
        text.get(
            count == 0 ? "controllers.none" : count == 1 ? "controllers.one" : "controllers.many",
            count));
  }
}
