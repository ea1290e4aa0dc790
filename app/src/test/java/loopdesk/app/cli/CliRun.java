package loopdesk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import loopdesk.core.base.Json;

/** One run of the command line, in this JVM. */
public record CliRun(int status, String out, String err) {
  public static CliRun of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Cli.run(
            new PrintWriter(out),
            new PrintWriter(err),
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
