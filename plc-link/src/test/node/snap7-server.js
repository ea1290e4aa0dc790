// A Snap7 server on 127.0.0.1 with one DB50. Arguments: port, the DB in hex. Any input prints the DB.
const snap7 = require('node-snap7');

const server = new snap7.S7Server();
server.SetParam(server.LocalPort, Number(process.argv[2]));
server.RegisterArea(server.srvAreaDB, 50, Buffer.from(process.argv[3], 'hex'));
console.log(server.StartTo('127.0.0.1') ? 'listening' : server.ErrorText(server.LastError()));
process.stdin.on('data', () => console.log(server.GetArea(server.srvAreaDB, 50).toString('hex')));
process.stdin.on('end', () => process.exit(0));
