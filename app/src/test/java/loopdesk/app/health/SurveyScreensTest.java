package loopdesk.app.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import loopdesk.app.cli.HealthCommandTest;
import loopdesk.app.session.Document;
import loopdesk.app.session.LoopSession;
import loopdesk.app.shell.WindowTest;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.simulation.SimulatedCpu;
import org.junit.jupiter.api.Test;

class SurveyScreensTest extends WindowTest {
  @Test
  void aTableWithADisturbanceIsDiagnosedAndGetsFeedforward() throws IOException {
    Path table = HealthCommandTest.disturbed(folder);
    pick(table);
    menu("diagnoseFiles");
    awaitText("load: In manual");
    open(table);
    click("to-model");
    click("to-controller");
    click("tab-feedforward");
    awaitText("With the gain alone");
    shot("feedforward");
  }

  @Test
  void theWizardMeasuresAValve() {
    LoopSession loop = simulate("cont_c");
    SimulatedCpu cpu = fx(loop::simulator).orElseThrow();
    // The wizard suggests its limits around the process variable, so that has to be at rest.
    cpu.advance(Duration.ofMinutes(10));
    await(() -> Math.abs(loop.actual().get("PV") - 50) < 0.5);
    click("wizard");
    click("option-VALVE");
    shot("valve-check");
    click("wizard-next");
    node("limit-time", TextField.class);
    cpu.write(cpu.scenario().signal("process.BACKLASH").address(), 2);
    shot("valve-limits");
    click("wizard-next");
    awaitText("Staircase");
    cpu.setSpeed(SimulatedCpu.FLAT_OUT);
    awaitText("The valve test is complete");
    click("wizard-next");
    awaitText("Backlash: 2.");
    shot("valve-found");
    click("wizard-next");
    awaitText("play taken out");
    click("wizard-finish");
  }

  @Test
  void aCascadeIsSurveyedTunedComparedAndReported() {
    LoopSession master = simulate("cascade");
    SimulatedCpu cpu = fx(master::simulator).orElseThrow();
    cpu.pause();
    cpu.advance(Duration.ofMinutes(12));
    ControllerProfile profile = ControllerProfile.of(master.type());
    Variable manual = profile.operation().manualValue().orElseThrow().variable();
    cpu.write(master.location().address(manual), 40);
    cpu.write(master.location().address(master.type().role(Role.MANUAL).orElseThrow()), 1);
    cpu.advance(Duration.ofMinutes(10));

    Path file = folder.resolve("survey.trend");
    pick(file);
    menu("survey");
    fill("surveyDuration", "20s");
    click("ok");
    awaitText("at least 100 samples");
    fill("surveyDuration", "13m");
    shot("survey-dialog");
    click("ok");
    awaitText("Surveying");
    for (double output : new double[] {40, 50, 40}) {
      cpu.write(master.location().address(manual), output);
      cpu.advance(Duration.ofSeconds(output == 50 ? 400 : 200));
    }
    await(() -> find("startSurvey").isPresent());
    awaitText("is the master of");
    awaitText("out of automatic for 100 %");
    pick(file);
    click("compareSurvey");
    awaitText("Much the same");
    shot("survey");
    Path report = folder.resolve("health.html");
    pick(report);
    click("saveSurvey");
    awaitText("The report is in");
    assertThat(report).content().contains("In manual", "Cascades");

    Document overview = fx(workspace.selected()::get);
    click("tunePair");
    awaitText("Ms of the outer loop");
    shot("cascade");
    assertThat(fx(node("applyOuter", Button.class)::isDisabled)).isTrue();
    if (fx(() -> find("pairConsent").isPresent())) {
      click("pairConsent");
    }
    click("applyInner");
    click("ok");
    Button outer = node("applyOuter", Button.class);
    await(() -> !outer.isDisabled());

    onFx(() -> workspace.show(overview));
    click("tuneStretch");
    await(() -> find("to-controller").isPresent());
  }
}
