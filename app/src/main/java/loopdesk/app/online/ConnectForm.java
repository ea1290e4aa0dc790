package loopdesk.app.online;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.scene.control.ComboBox;
import javafx.scene.control.PasswordField;
import javafx.scene.control.Separator;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import loopdesk.app.ui.Entries;
import loopdesk.app.ui.Settings;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Endpoint;
import loopdesk.core.plc.LinkLoad;
import loopdesk.core.source.Narrowing;
import org.jspecify.annotations.Nullable;

/** Where the CPU is, and which controller is meant. */
final class ConnectForm extends GridPane {
  private static final Texts TEXT = Texts.of("online");

  private final boolean needsOffset;
  private final Settings settings;
  private final TextField host;
  private final TextField port;
  private final TextField rack;
  private final TextField slot;
  private final ComboBox<Endpoint.Resource> resource =
      Ui.choice(
          "resource", List.of(Endpoint.Resource.values()), each -> TEXT.get("resource." + each));
  private final PasswordField password = new PasswordField();
  private final TextField maxRequests;
  private final TextField db;
  private final TextField offset;
  private final ComboBox<Optional<BlockType>> type;

  /** For a loop, its type is fixed and its place is filled in; {@code place} shows those. */
  ConnectForm(Settings settings, @Nullable Loop loop, boolean place) {
    this.settings = settings;
    setHgap(12);
    setVgap(8);
    Endpoint known = loop == null ? null : loop.endpoint();
    host = endpointField("host", known, Endpoint::host, "");
    port = endpointField("port", known, Endpoint::port, Endpoint.DEFAULT_PORT);
    rack = endpointField("rack", known, Endpoint::rack, Endpoint.DEFAULT_RACK);
    slot = endpointField("slot", known, Endpoint::slot, Endpoint.DEFAULT_SLOT);
    resource.setValue(known == null ? Endpoint.Resource.OP : known.resource());
    password.setId("password");
    password.setPromptText(TEXT.get("password.hint"));
    Ui.addField(this, TEXT.get("resource"), resource);
    Ui.addField(this, TEXT.get("password"), password);
    maxRequests = field("maxRequests", settings.get("cpu.maxRequests", ""));
    maxRequests.setPromptText(TEXT.get("maxRequests.hint"));
    int cpuFields = getChildren().size();
    add(new Separator(), 0, getRowCount(), 2, 1);
    // A search would take the first of a DB's instances for this one.
    needsOffset = loop != null && loop.knownOffset() == null;
    db = field("db", loop == null ? "" : Objects.toString(loop.knownDb(), ""));
    offset = field("offset", loop == null ? "" : Objects.toString(loop.knownOffset(), ""));
    type =
        Ui.optionalChoice(
            "blockType",
            TEXT.get("type.recognise"),
            Catalog.types(BlockDefinition.Family.PLC),
            BlockType::name);
    type.setValue(Optional.ofNullable(loop).map(Loop::type));
    Ui.addField(this, TEXT.get("type"), type);
    type.setDisable(loop != null);
    host.setPromptText(TEXT.get("host.hint"));
    host.setPrefColumnCount(24);
    db.setPromptText(loop == null ? TEXT.get("db.hint") : "");
    offset.setPromptText(loop == null ? TEXT.get("offset.hint") : "");
    offset.disableProperty().bind(db.textProperty().isEmpty());
    if (!place) {
      getChildren().remove(cpuFields, getChildren().size());
    }
    Platform.runLater(host::requestFocus);
  }

  /** Filled from the loop's own CPU, or else with what was entered last. */
  private TextField endpointField(
      String key, @Nullable Endpoint known, Function<Endpoint, Object> part, Object usual) {
    return field(
        key,
        known == null
            ? settings.get("cpu." + key, usual.toString())
            : part.apply(known).toString());
  }

  private TextField field(String key, String text) {
    return Ui.addText(this, key, TEXT.get(key), text);
  }

  /** Reads the fields, and remembers them as the next suggestion. */
  Endpoint endpoint() {
    if (host.getText().isBlank()) {
      throw new InputException(TEXT.get("host.missing"));
    }
    String name = host.getText().strip();
    int inRack = Entries.of(rack, Entries::whole);
    int inSlot = Entries.of(slot, Entries::whole);
    Endpoint endpoint =
        name.matches("(?i)(s7://)?[^:]+:\\d+")
            ? Endpoint.parse(
                Endpoint.isUrl(name) ? name : "s7://" + name, inRack, inSlot, resource.getValue())
            : new Endpoint(
                name.replaceFirst("(?i)^s7://", ""),
                Entries.of(port, Entries::whole),
                inRack,
                inSlot,
                resource.getValue());
    Map.of("host", endpoint.host(), "port", endpoint.port(), "rack", inRack, "slot", inSlot)
        .forEach((key, value) -> settings.set("cpu." + key, value));
    return endpoint;
  }

  /** The most requests a second. It is remembered as the next suggestion. */
  int cap() {
    int cap =
        Entries.of(
            maxRequests,
            text -> text.isEmpty() ? LinkLoad.NO_CAP : LinkLoad.checkedCap(Entries.whole(text)));
    settings.set("cpu.maxRequests", cap == LinkLoad.NO_CAP ? "" : cap);
    return cap;
  }

  String password() {
    return password.getText();
  }

  Narrowing wanted() {
    boolean placed = !db.getText().isBlank();
    return new Narrowing(
        placed ? Entries.of(db, text -> Entries.whole(text.replaceFirst("(?i)^DB ?", ""))) : null,
        placed && (needsOffset || !offset.getText().isBlank())
            ? Entries.of(offset, Entries::whole)
            : null,
        type.getValue().orElse(null),
        null,
        null);
  }
}
