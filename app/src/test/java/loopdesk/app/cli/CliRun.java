package loopdesk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.stream.Stream;
import loopdesk.core.base.Json;
import loopdesk.link.DrivenClock;
import loopdesk.link.S7Link;
import loopdesk.link.ServedPlant;

/** One run of the command line, in this JVM. */
public record CliRun(int status, String out, String err) {
  public static CliRun of(Object... args) {
    return through(S7Link::connect, args);
  }

  /** The plant and the link move on one driven clock, so the computer's speed plays no part. */
  public static CliRun inStepWith(ServedPlant plant, Object... args) {
    Duration tick = Duration.ofMillis(50);
    try (DrivenClock clock = new DrivenClock()) {
      return clock.finish(
          () ->
              through(
                  (endpoint, password) -> {
                    S7Link link = plant.connect(clock);
                    var unused = link.every(tick, () -> plant.cpu.advance(tick));
                    return link;
                  },
                  args));
    }
  }

  private static CliRun through(CpuOptions.Dialler dialler, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Cli.run(
            new PrintWriter(out),
            new PrintWriter(err),
            dialler,
            Stream.of(args).map(String::valueOf).toArray(String[]::new));
    return new CliRun(status, out.toString(), err.toString());
  }

  /** Asserts success. */
  public CliRun ok() {
    assertThat(status).as(err).isZero();
    return this;
  }

  public JsonNode json() {
    return Json.parse(ok().out, "standard output");
  }

  /** Asserts the exit status, and one plain message that has these words. */
  public void fails(int expected, String... words) {
    assertThat(status).as(out + err).isEqualTo(expected);
    assertThat(err).contains(words).doesNotContain("Exception", "\tat ", "Internal error");
  }
}
