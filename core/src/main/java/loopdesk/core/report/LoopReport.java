package loopdesk.core.report;

import java.util.LinkedHashMap;
import java.util.Map;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.loop.Loop;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;

/**
 * The commissioning report of an open loop.
 *
 * @param state what has become of the parameters
 */
@Internal
public record LoopReport(Loop loop, String state, Checked checked) {
  private static final Texts TEXT = Texts.of("report");

  /** Round the report of a proposal. */
  public String html(Report tuning) {
    return tuning.html(facts(), checked.html());
  }

  /** For parameters that are no proposal of ours; null if they are not those of a PID. */
  public String html(@Nullable TunedBlock block) {
    Map<String, String> facts = facts();
    if (block != null) {
      block.parameters().keySet().forEach(each -> facts.put(each.name(), block.show(each)));
    }
    facts.put(TEXT.get("fact.made"), Report.now());
    return Report.signed(
        loop.name(),
        new StringBuilder(Report.table(facts)).append(checked.html()),
        TEXT.get("report.madeWith"));
  }

  private Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(TEXT.get("fact.loop"), loop.name());
    facts.put(TEXT.get("fact.place"), loop.place());
    facts.put(TEXT.get("fact.block"), loop.type().name());

    facts.put(TEXT.get("fact.state"), state);
    facts.values().removeIf(String::isBlank);
    return facts;
  }
}
