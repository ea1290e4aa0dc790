package loopdesk.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import loopdesk.app.session.LoopSession;
import loopdesk.core.block.ContC;
import org.junit.jupiter.api.Test;

/** Creating, editing, saving and trying a loop, through the window. */
class EditingTest extends WindowTest {
  private LoopSession create() {
    click("start-new");
    fill("loop-name", "Furnace");
    click("ok");
    return loop();
  }

  private double value(LoopSession loop, String name) {
    return fx(() -> loop.shown().getValue().get(name));
  }

  @Test
  void aNewDbIsEditedSavedAndOpenedAgain() {
    shot("start");
    LoopSession loop = create();
    assertThat(text("banner")).isEqualTo("OFFLINE");
    awaitText("still in manual");
    enter("field-GAIN", "1,5");
    enter("field-TI", "1m30s");
    click("field-D_SEL");
    shot("offline");
    Path file = folder.resolve("furnace.loop");
    pick(file);
    menu("save");
    await(() -> !loop.dirty().getValue());
    menu("close");
    await(() -> workspace.documents().isEmpty());
    open(file);
    LoopSession again = loop();
    assertThat(List.of(value(again, "GAIN"), value(again, "TI"), value(again, "D_SEL")))
        .containsExactly(1.5, 90_000.0, 1.0);
  }

  @Test
  void aBadEntryIsRefusedAtItsField() {
    LoopSession loop = create();
    enter("field-TI", "500ms");
    assertThat(text("reason-TI")).contains("must not be below CYCLE");
    enter("field-GAIN", "NaN");
    assertThat(text("reason-GAIN")).contains("not a number");
    enter("field-LMN_LLM", "120");
    assertThat(text("reason-LMN_LLM")).contains("LMN_HLM");
    shot("refused");
    assertThat(fx(() -> loop.shown().getValue())).isEqualTo(ContC.TYPE.create());
  }

  @Test
  void editsAreUndoneAndRedone() {
    LoopSession loop = create();
    enter("field-GAIN", "3");
    enter("field-GAIN", "4");
    menu("undo");
    assertThat(value(loop, "GAIN")).isEqualTo(3);
    menu("undo");
    menu("redo");
    await(() -> ((TextField) find("field-GAIN").orElseThrow()).getText().equals("3"));
  }

  @Test
  void closingAsksAboutUnsavedChanges() {
    create();
    menu("close");
    click("cancel");
    assertThat(fx(() -> workspace.loops().size())).isOne();
    menu("close");
    click("other");
    await(() -> workspace.loops().isEmpty());
  }

  @Test
  void theScalingHelperSetsFactorAndOffset() {
    LoopSession loop = create();
    click("scaling");
    fill("lowValue", "-50");
    fill("highValue", "200");
    shot("scaling");
    click("ok");
    await(() -> loop.shown().getValue().get("PV_FAC") == 2.5);
    assertThat(List.of(value(loop, "PV_OFF"), value(loop, "PVPER_ON"))).containsExactly(-50.0, 1.0);
  }

  @Test
  void aTrialRunsACopyAndCanHandItsParametersBack() {
    LoopSession loop = create();
    enter("setpoint", "40");
    click("automatic");
    click("try");
    await(() -> workspace.loops().size() == 2);
    LoopSession trial = loop();
    assertThat(text("banner")).isEqualTo("SIMULATION");
    onFx(() -> trial.simulator().orElseThrow().setSpeed(200));
    await(() -> Math.abs(trial.actual().get("PV") - 40) < 0.1);
    enter("field-GAIN", "1.25");
    await(() -> trial.actual().get("GAIN") == 1.25 && trial.pendingChanges().isEmpty());
    shot("trial");
    assertThat(value(loop, "GAIN")).isEqualTo(2);
    click("takeOver");
    click("ok");
    await(() -> loop.actual().get("GAIN") == 1.25);
    assertThat(value(loop, "PV")).isZero();
  }

  @Test
  void damagedJsonGivesOneMessage() throws IOException {
    open(Files.writeString(folder.resolve("bad.loop"), "{\"format\": \"loopdesk-loop\", \"vers"));
    assertThat(text("errorMessage")).contains("bad.loop", "damaged JSON at line 1");
    assertThat(fx(() -> workspace.documents().isEmpty())).isTrue();
  }

  @Test
  void theUndoKeysWorkWhileTheFieldStillHasTheFocus() {
    LoopSession loop = simulate("cont_c");
    click("field-GAIN");
    enter("field-GAIN", "3");
    await(() -> loop.actual().get("GAIN") == 3);
    push(KeyCode.CONTROL, KeyCode.Z);
    await(() -> loop.actual().get("GAIN") == 1.5);
    push(KeyCode.CONTROL, KeyCode.Y);
    await(() -> loop.actual().get("GAIN") == 3);
  }
}
