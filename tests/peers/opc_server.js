// node-opcua as a PLC with two lines: PORT FOLDER NODES. NODES is JSON that changes some nodes, by
// name: {"type": ..., "array": true, "readOnly": true, "length": 5, "statesLength": true},
// or null to leave it out.
//
// Each line of JSON on standard input sets nodes of its "line", and is answered with the values
// of all of them and the sessions' timeouts. "busy" first stops the server for so many ms.
const opcua = require("node-opcua");
const [port, folder, changes] = process.argv.slice(2);
const types = {
  PlcHeartbeat: "Int16", Trigger: "Int32", ExpectedId: "String", Heartbeat: "Int16",
  Ready: "Boolean", Answered: "Int32", Result: "Byte", Text: "String", HoldConfirmed: "Boolean",
};

function addNode(space, objects, line, name) {
  const { type = types[name], array, readOnly, length, statesLength } = JSON.parse(changes)[name] ?? {};
  const variant = (value) => new opcua.Variant({ dataType: type, value, arrayType: array ? "Array" : "Scalar" });
  const cell = { value: array ? [] : { String: "", Boolean: false }[type] ?? 0 };
  const write = ({ value }) => {
    if (value?.length > length) return opcua.StatusCodes.BadOutOfRange;
    cell.value = value;
    return opcua.StatusCodes.Good;
  };
  const access = readOnly ? "CurrentRead" : "CurrentRead | CurrentWrite";
  const node = space.addVariable({
    organizedBy: objects, nodeId: `s=${line}.${name}`, browseName: `${line}.${name}`, dataType: type,
    valueRank: array ? 1 : -1, accessLevel: access, userAccessLevel: access,
    minimumSamplingInterval: 10, value: { get: () => variant(cell.value), set: write },
  });
  if (statesLength) {
    space.addVariable({
      propertyOf: node, browseName: { name: "MaxStringLength", namespaceIndex: 0 }, dataType: "UInt32",
    }).setValueFromSource({ dataType: "UInt32", value: length });
  }
  return cell;
}

(async () => {
  const certificates = (name) => new opcua.OPCUACertificateManager({
    rootFolder: `${folder}/${name}`, automaticallyAcceptUnknownCertificate: true,
  });
  const server = new opcua.OPCUAServer({
    port: Number(port), host: "127.0.0.1", hostname: "127.0.0.1",
    serverCertificateManager: certificates("server"), userCertificateManager: certificates("users"),
    userManager: { isValidUser: (name, password) => name === "millmark" && password === "secret" },
  });
  await server.initialize();
  const { addressSpace } = server.engine, space = addressSpace.registerNamespace("urn:plc");
  const cells = {}, sessions = [];
  for (const line of ["Millmark", "Second"]) {
    cells[line] = Object.fromEntries(
      Object.keys(types).filter((name) => JSON.parse(changes)[name] !== null).map((name) => [name, addNode(space, addressSpace.rootFolder.objects, line, name)]),
    );
  }
  server.on("create_session", (session) => sessions.push(session.sessionTimeout));
  await server.start();
  require("readline").createInterface({ input: process.stdin }).on("line", (text) => {
    const { line, busy = 0, ...values } = JSON.parse(text);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, busy);
    Object.entries(values).forEach(([name, value]) => { cells[line][name].value = value; });
    const now = Object.entries(cells[line]).map(([name, cell]) => [name, cell.value]);
    console.log("values", JSON.stringify({ ...Object.fromEntries(now), sessions }));
  }).on("close", () => process.exit());
})();
