package loopdesk.core.wiring;

import static loopdesk.core.wiring.MadeProgram.CALL;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CallFindingsTest {
  private static List<Finding> findings(MadeProgram program, int cycle) {
    Instance values = ContC.TYPE.create();
    values.set(ContC.CYCLE, cycle);
    return program.trace().findings(values);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          OB1   | 1000 | CALL                       | WARNING | called from OB1, which has no fixed interval, while CYCLE says 1 s
          OB1   | 1000 | A M0.0; BEC CALL           | WARNING | OB1, under a condition
          OB1   | 1000 | L LW6; ITD; T DB41.DBD2 CALL | INFO  | computes CYCLE
          OB35  | 1000 | CALL                       | WARNING | every 100 ms. Its times act 10 times shorter
          OB35  | 20   | A M0.0; BEC CALL           | WARNING | 5 times as long
          OB35  | 100  | L L#500; T DB41.DBD2 CALL  | WARNING | CYCLE is 500 ms
          OB35  | 1000 | L MD4; T DB41.DBD2 CALL    | WARNING | Check the value
          OB35  | 1000 | A M0.0; BEC CALL           | INFO    | once in 10 runs
          OB34  | 1000 | CALL                       | INFO    | does not state the interval of OB34
          OB35  | 100  | CALL CALL                  | WARNING | in 2 places
          OB35  | 100  | L MD4; T DB41.DBD20        | WARNING | never called in
          OB35  | 100  | BEU CALL                   | WARNING | never called in
          OB100 | 100  | CALL                       | WARNING | never called after start-up
          """)
  void tells(String ob, int cycle, String code, Finding.Severity severity, String words) {
    assertThat(findings(new MadeProgram().with(ob, code.replace("CALL", CALL)), cycle))
        .singleElement()
        .satisfies(
            finding -> {
              assertThat(finding.severity()).isEqualTo(severity);
              assertThat(finding.variable()).isEqualTo("CYCLE");
              assertThat(finding.message()).contains(words);
            });
  }

  @Test
  void aControllerThatIsCalledAsItShouldBeDrawsNone() {
    MadeProgram program = new MadeProgram().with("OB35", CALL).with("OB100", CALL);
    assertThat(findings(program, 100)).isEmpty();
    assertThat(program.trace().calls())
        .extracting(call -> call.ob() + " " + call.intervalMs().orElse(0))
        .containsExactly("OB35 100", "OB100 0");
  }
}
