package loopdesk.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import loopdesk.core.Shared;
import loopdesk.core.base.Json;
import loopdesk.core.step7.WiredProject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

class WiringCommandTest {
  @TempDir Path folder;

  private static Map<String, JsonNode> inputs(JsonNode wiring) {
    return StreamSupport.stream(wiring.get("inputs").spliterator(), false)
        .collect(Collectors.toMap(input -> input.get("name").asText(), input -> input));
  }

  @Test
  void printsCallsAndInputsAsJson() throws IOException {
    JsonNode wiring =
        CliRun.of("wiring", WiredProject.write(folder), "--db", 50, "--offset", 4, "--json").json();
    assertThat(wiring.at("/calls/0/ob").intValue()).isEqualTo(1);
    assertThat(wiring.at("/calls/0/intervalMs").isNull()).isTrue();
    Map<String, JsonNode> inputs = inputs(wiring);
    assertThat(List.of("TD", "MAN", "CYCLE", "GAIN", "TI", "SP_INT", "MAN_ON", "PV_IN"))
        .map(name -> inputs.get(name).get("class").asText() + " " + inputs.get(name).get("source"))
        .containsExactly(
            "unwired null",
            "sometimes null",
            "constant null",
            "copy \"DB15.DBD4\"",
            "conversion \"DB15.DBW8\"",
            "selected null",
            "computed null",
            "unknown null");
    assertThat(inputs.get("TI").at("/suggestion/address").asText()).isEqualTo("DB15.DBW8:INT");
    assertThat(inputs.get("TI").at("/suggestion/factor").doubleValue()).isEqualTo(1000);
  }

  @Test
  void printsTheSameInWordsAndDbShowHasItsFindings() throws IOException {
    WiredProject.write(folder, 35, "0", "Owner");
    assertThat(CliRun.of("wiring", folder, "--name", "Oven").ok().out())
        .contains("Called from OB35, which runs every 250 ms", "copied from DB15.DBD4")
        .contains("warning: CYCLE is 1 s, but OB35");
    assertThat(CliRun.of("db", "show", folder, "--db", 50, "--json").json().get("findings"))
        .anyMatch(finding -> finding.get("message").asText().contains("4 times shorter"));
    assertThat(CliRun.of("db", "show", folder, "--db", 41).ok().out()).contains("never called");
  }

  @Test
  void refusesWhatIsNoProjectOrNotOneController() throws IOException {
    Path image = Files.write(folder.resolve("oven.bin"), new byte[126]);
    CliRun.of("wiring", image).fails(2, "not a STEP 7 project");
    CliRun.of("wiring", folder.resolve("gone.zip")).fails(2, "gone.zip");
    CliRun.of("wiring", WiredProject.write(folder)).fails(2, "--db");
  }

  /** Its code is not ours to ship. Name a checkout of autoinst578/Jet_Cooker_1300-PLC to run it. */
  @Test
  @EnabledIfSystemProperty(named = "loopdesk.jetCooker", matches = ".+")
  void agreesWithTheReferenceOnARealPlant() {
    String project = System.getProperty("loopdesk.jetCooker");
    JsonNode reference = Json.read(Shared.file("samples/step7/jet_cooker.wiring.json"));
    for (JsonNode expected : reference.get("controllers")) {
      JsonNode wiring = CliRun.of("wiring", project, "--db", expected.get("db"), "--json").json();
      assertThat(wiring.findValues("path")).isEqualTo(expected.findValues("path"));
      assertThat(wiring.findValues("intervalMs")).isEqualTo(expected.findValues("intervalMs"));
      assertThat(wiring.get("writesWithUnknownTarget"))
          .isEqualTo(expected.get("writesWithUnknownTarget"));
      for (JsonNode input : expected.get("inputs")) {
        JsonNode traced = inputs(wiring).get(input.get("input").asText());
        for (String key : List.of("address", "class", "source", "at")) {
          assertThat(traced.findValues(key).stream().limit(1))
              .isEqualTo(input.findValues(key).stream().limit(1).toList());
        }
      }
    }
  }
}
