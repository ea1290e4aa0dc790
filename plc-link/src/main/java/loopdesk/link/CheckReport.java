package loopdesk.link;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.Endpoint;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link ConnectionCheck} learnt. What it did not get as far as has no step, and is null.
 *
 * @param trace the telegrams as a pcap file, without the password
 */
@Internal
public record CheckReport(
    Endpoint endpoint,
    List<Step> steps,
    @Nullable CpuIdentity identity,
    @Nullable Integer pdu,
    @Nullable Pace pace,
    byte[] trace) {
  public static final String TRACE_EXTENSION = "pcap";

  private static final Texts TEXT = Texts.of("link");

  /** In the order in which they are shown. */
  public enum Topic {
    NETWORK,
    SLOT,
    IDENTITY,
    MODE,
    PDU,
    PROTECTION,
    BLOCKS,
    READING,
    UPLOADS,
    ROUND_TRIP,
    CYCLE;

    public String label() {
      return TEXT.get("step." + name());
    }
  }

  /** Only FAILED keeps Loopdesk from working with the CPU as it was entered. */
  public enum Result {
    OK,
    LIMITED,
    UNKNOWN,
    FAILED;

    public String label() {
      return TEXT.get("result." + name());
    }
  }

  /** One line of the report. */
  public record Step(Topic topic, Result result, String message) {}

  public CheckReport {
    steps = steps.stream().sorted(Comparator.comparing(Step::topic)).toList();
  }

  public Optional<Step> failure() {
    return steps.stream().filter(step -> step.result == Result.FAILED).findFirst();
  }

  public String heading() {
    return TEXT.get("check.heading", endpoint, endpoint.resource());
  }

  /** As plain text, to print or to send. */
  public String text() {
    return steps.stream()
        .map(
            step ->
                "  %-14s %-8s %s%n"
                    .formatted(step.topic.label(), step.result.label(), step.message))
        .collect(Collectors.joining("", heading() + System.lineSeparator(), ""));
  }

  public void saveTrace(Path file) {
    UserFiles.write(file, trace);
  }
}
