package loopdesk.app.online;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.ButtonType;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import loopdesk.app.project.Controllers;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.FilteredTable;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.plant.Pairing;
import loopdesk.core.plant.Plant;
import loopdesk.core.step7.Found;
import loopdesk.core.step7.Inventory;
import loopdesk.link.S7Link;

/** Which of a CPU's controllers to open, and which open loops stand for them. */
final class Chooser {
  private static final Texts TEXT = Texts.of("plant");

  /** Offline loops that may be this CPU's. */
  private record Candidate(String title, Pairing<Found, LoopSession> pairing, boolean proposed) {}

  private final Workspace workspace;
  private final S7Link link;
  private final Inventory inventory;
  private final List<Candidate> candidates = new ArrayList<>();

  Chooser(Workspace workspace, S7Link link, Inventory inventory) {
    this.workspace = workspace;
    this.link = link;
    this.inventory = inventory;
    List<LoopSession> offline =
        workspace.loops().stream().filter(loop -> loop.connected().isEmpty()).toList();
    Pairing<Found, LoopSession> own =
        pair(
            offline.stream()
                .filter(
                    loop ->
                        link.name().equals(String.valueOf(loop.loop().get().endpoint()))
                            && !loop.ties().isOfAnotherStation(link.identity()))
                .toList());
    candidates.add(new Candidate(TEXT.get("names.own"), own, true));
    Map<Plant.Source, List<LoopSession>> bySource = new LinkedHashMap<>();
    for (LoopSession loop : offline) {
      Plant.Source source = loop.ties().source().get();
      if (source != null && loop.loop().get().endpoint() == null) {
        bySource.computeIfAbsent(source, key -> new ArrayList<>()).add(loop);
      }
    }
    bySource.forEach(
        (source, loops) -> {
          Pairing<Found, LoopSession> pairing = pair(loops);
          candidates.add(new Candidate(source.title(), pairing, pairing.isLikely()));
        });
    candidates.removeIf(candidate -> candidate.pairing.pairs().isEmpty());
    candidates.sort(Comparator.comparing(Candidate::pairing, Pairing.BEST_FIRST));
  }

  private Pairing<Found, LoopSession> pair(List<LoopSession> loops) {
    return Pairing.of(inventory.controllers(), Found::toLoop, loops, LoopSession::current);
  }

  /** Asks, unless there is nothing to choose. The loops know their CPU, and are not on it yet. */
  List<LoopSession> choose() {
    if (inventory.controllers().size() == 1
        && inventory.notes().isEmpty()
        && candidates.isEmpty()) {
      return loops(inventory.controllers(), Map.of());
    }
    FilteredTable<Found> list = Controllers.table(inventory);
    list.table().getSelectionModel().selectAll();
    VBox content = new VBox(8, Controllers.summary(inventory), list);
    ComboBox<Optional<Candidate>> names =
        Ui.optionalChoice("namesFrom", TEXT.get("names.none"), candidates, Candidate::title);
    names.setValue(proposal());
    ObservableValue<Map<Found, LoopSession>> pairs =
        names
            .valueProperty()
            .map(chosen -> chosen.map(one -> one.pairing.pairs()).orElse(Map.of()));
    if (!candidates.isEmpty()) {
      Label evidence = Ui.paragraph("", Styles.TEXT_MUTED);
      evidence
          .textProperty()
          .bind(
              names
                  .valueProperty()
                  .map(chosen -> chosen.map(one -> one.pairing.describe()).orElse("")));
      names.setAccessibleText(TEXT.get("names.from"));
      content
          .getChildren()
          .addAll(1, List.of(Ui.row(new Label(TEXT.get("names.from")), names), evidence));
      list.column(
          Texts.of("project").get("column.loop"),
          220,
          found ->
              pairs.map(
                  now ->
                      Optional.ofNullable(now.get(found))
                          .map(loop -> loop.loop().get().name())
                          .orElse("")),
          Function.identity(),
          String.CASE_INSENSITIVE_ORDER);
    }
    content.setPrefSize(700, 440);
    ButtonType ok = Dialogs.ok(Texts.of("online").get("openSelected"));
    Dialog<ButtonType> chooser =
        workspace
            .dialogs()
            .create(
                inventory.name(),
                "step7#finding-the-controllers-on-a-cpu",
                content,
                ok,
                Dialogs.cancel());
    list.onOpen(found -> chooser.setResult(ok));
    return chooser.showAndWait().filter(ok::equals).isPresent()
        ? loops(list.table().getSelectionModel().getSelectedItems(), pairs.getValue())
        : List.of();
  }

  /** None where two fit equally well, as the programs of twin lines do. */
  private Optional<Candidate> proposal() {
    boolean tied =
        candidates.size() > 1
            && Pairing.BEST_FIRST.compare(candidates.get(0).pairing, candidates.get(1).pairing)
                == 0;
    return candidates.stream().findFirst().filter(best -> best.proposed && !tied);
  }

  private List<LoopSession> loops(List<Found> chosen, Map<Found, LoopSession> known) {
    List<LoopSession> loops = new ArrayList<>();
    for (Found found : chosen) {
      LoopSession loop = known.get(found);
      if (loop == null) {
        loops.add(workspace.unlisted(found.toLoop().withEndpoint(link.endpoint())));
      } else {
        loop.update(before -> before.withEndpoint(link.endpoint()));
        loops.add(loop);
      }
    }
    return loops;
  }
}
