// Arguments: port, and either "use", to read and write a served cont_c scenario, or a number of
// seconds for which to poll the CONT_C at DB50+46. Prints what it saw, or the good reads per second.
const NodeS7 = require('nodes7');

const client = new NodeS7({silent: true});

function finish(result) {
  console.log(JSON.stringify(result));
  process.exit(0);
}

function use() {
  client.addItems(['DB41,REAL20', 'DB41,REAL6', 'DB41,X0.1', 'DB41,DINT24', 'MW10']);
  client.readAllItems((bad, before) => {
    const seen = {bad, gain: before['DB41,REAL20'], manual: before['DB41,X0.1'], ti: before['DB41,DINT24']};
    client.writeItems(['DB41,REAL20', 'DB41,X0.1'], [2.25, true], failed => finish({...seen, failed}));
  });
}

function poll(seconds) {
  client.addItems('DB50,BYTE46.126');
  const start = Date.now() + 1000;
  let reads = 0;
  const next = () => client.readAllItems(bad => {
    reads += !bad && Date.now() > start ? 1 : 0;
    Date.now() < start + 1000 * seconds ? next() : finish(reads / seconds);
  });
  next();
}

client.initiateConnection({host: '127.0.0.1', port: Number(process.argv[2]), rack: 0, slot: 2}, error =>
  error ? finish({error}) : process.argv[3] === 'use' ? use() : poll(Number(process.argv[3])));
