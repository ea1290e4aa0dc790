package loopdesk.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import loopdesk.core.multiloop.Feedforward;
import loopdesk.core.multiloop.LeadLag;
import loopdesk.core.tuning.TunedBlock;

/** The feedforward that {@code tune} proposes if a disturbance was fitted. */
final class FeedforwardOutput {
  private FeedforwardOutput() {}

  /** Adds it to the JSON, and gives it as text. */
  static String describe(Feedforward forward, TunedBlock block, ObjectNode json) {
    LeadLag filter = forward.filter();
    ObjectNode node =
        json.putObject("feedforward")
            .put("gain", forward.gainFor(block))
            .put("lead", filter.lead())
            .put("lag", filter.lag())
            .put("deadTime", filter.delay())
            .put("iaeCut", forward.cut())
            .put("iaeCutByGain", forward.plainCut());
    forward.notes().forEach(node.putArray("notes")::add);
    return "\n" + CascadeCommand.text(forward.figures(block), forward.notes()) + "\n";
  }
}
