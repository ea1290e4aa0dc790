package loopdesk.core.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.plc.Location;
import org.junit.jupiter.api.Test;

class LoopStateTest {
  private final LoopState state =
      new LoopState(Loop.of("a", ContC.TYPE.create(), new Location(41, 0)));

  private void goOnline() {
    Instance cpu = ContC.TYPE.create();
    cpu.set(ContC.TI, 77_000);
    state.setSaved(state.offline(), true);
    state.edit(Map.of(ContC.GAIN, 5.0));
    state.moveTo(LoopState.Place.CPU);
    state.receive(cpu, 0);
  }

  @Test
  void savingOnlineKeepsAnOfflineEditInTheFileTheWindowAndUndo() {
    goOnline();
    Loop saved = state.toSave();
    state.markSaved(saved);
    assertThat(saved.instance().get(ContC.GAIN)).isEqualTo(5);
    assertThat(saved.instance().get(ContC.TI)).isEqualTo(20_000);
    assertThat(state.differences()).contains(new Change(ContC.GAIN, 2, 5));
    assertThat(state.undo()).isEmpty();
    assertThat(state.offline().instance().get(ContC.GAIN)).isEqualTo(2);
    assertThat(state.pendingChanges()).isEmpty();
  }

  @Test
  void theCpusValuesAreTakenOnlyOnRequestAndThatCanBeUndone() {
    goOnline();
    state.adoptCpuValues();
    assertThat(state.toSave().instance().get(ContC.TI)).isEqualTo(77_000);
    assertThat(state.differences()).isEmpty();
    state.undo();
    assertThat(state.toSave().instance().get(ContC.GAIN)).isEqualTo(5);
  }

  @Test
  void aPendingEditIsShownAndNotInForceAndSurvivesGoingOffline() {
    goOnline();
    assertThat(state.edit(Map.of(ContC.DEADB_W, 1.0))).isEmpty();
    assertThat(state.shown().get(ContC.DEADB_W)).isOne();
    assertThat(state.actual().get(ContC.DEADB_W)).isZero();
    state.moveTo(LoopState.Place.OFFLINE);
    assertThat(state.actual().get(ContC.DEADB_W)).isOne();
    assertThat(state.actual().get(ContC.GAIN)).isEqualTo(5);
    assertThat(state.isDirty()).isTrue();
  }

  @Test
  void anEditedLoopWithoutAFileIsNotLostByAVisitToACpu() {
    state.edit(Map.of(ContC.GAIN, 5.0));
    state.moveTo(LoopState.Place.CPU);
    state.receive(ContC.TYPE.create(), 0);
    assertThat(state.isDirty()).isTrue();
    state.moveTo(LoopState.Place.OFFLINE);
    assertThat(state.actual().get(ContC.GAIN)).isEqualTo(5);
  }

  @Test
  void inTheSimulatorAnEditAndItsUndoAreToBeSentAtOnce() {
    state.moveTo(LoopState.Place.SIMULATOR);
    assertThat(state.edit(Map.of(ContC.GAIN, 5.0))).containsExactly(new Change(ContC.GAIN, 2, 5));
    assertThat(state.undo()).containsExactly(new Change(ContC.GAIN, 5, 2));
  }
}
