package loopdesk.app.session;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.health.LoopHealth;
import loopdesk.core.plant.Plant;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.Stations;
import org.jspecify.annotations.Nullable;

/** What ties an open loop to the rest of its plant. FX thread only. */
@Internal
public final class Ties {
  private final ObjectProperty<Plant.@Nullable Source> source = new SimpleObjectProperty<>();
  private final ObjectProperty<@Nullable CpuIdentity> station = new SimpleObjectProperty<>();
  private final ObjectProperty<@Nullable LoopSession> master = new SimpleObjectProperty<>();
  private final ObjectProperty<@Nullable LoopHealth> health = new SimpleObjectProperty<>();
  private final ObjectProperty<Plant.@Nullable Surveyed> surveyed = new SimpleObjectProperty<>();
  private final ObservableList<Path> archives = FXCollections.observableArrayList();

  Ties(Runnable changed) {
    Ui.onChange(changed, source, station, master, health, surveyed);
    archives.addListener((ListChangeListener<Path>) change -> changed.run());
  }

  /** Where it was found, if in a project, a source or a backup. */
  public ObjectProperty<Plant.@Nullable Source> source() {
    return source;
  }

  /** What its CPU said about itself when the loop was last online. */
  public ObjectProperty<@Nullable CpuIdentity> station() {
    return station;
  }

  /** Whether it was last on a station that this one is not, or does not say that it is. */
  public boolean isOfAnotherStation(@Nullable CpuIdentity cpu) {
    CpuIdentity known = station.get();
    return known != null
        && cpu != null
        && (Stations.differ(known, cpu) || Stations.withholds(known, cpu));
  }

  /** The loop that gives it its setpoint. That one may have been closed since. */
  public ObjectProperty<@Nullable LoopSession> master() {
    return master;
  }

  /** What the latest survey found. */
  public ObjectProperty<@Nullable LoopHealth> health() {
    return health;
  }

  public ObjectProperty<Plant.@Nullable Surveyed> surveyed() {
    return surveyed;
  }

  /** Those that its values show, with the fault that its survey has found. */
  List<Finding> withHealth(List<Finding> findings) {
    LoopHealth known = health.get();
    if (known == null || !known.isFaulty()) {
      return findings;
    }
    String found = Texts.of("plant").get("surveyed", known.verdict(), known.advice());
    return Stream.concat(
            findings.stream(), Stream.of(new Finding(Finding.Severity.WARNING, "", found)))
        .sorted(Comparator.comparing(Finding::severity))
        .toList();
  }

  /** It has new parameters, so its survey still holds only for a fault that those cannot mend. */
  public void retuned() {
    LoopHealth known = health.get();
    if (known == null || !known.isFaulty() || known.needsTuning()) {
      health.set(null);
      surveyed.set(null);
    }
  }

  public ObservableList<Path> archives() {
    return archives;
  }
}
