// Echoes WebSocket messages on the loopback port that is given. The path chooses the compression.
const { createServer } = require("node:http");
const { WebSocketServer } = require("ws");

const compression = {
  "/plain": false,
  "/deflate": { threshold: 0 },
  "/forgetful": {
    threshold: 0,
    serverNoContextTakeover: true,
    clientNoContextTakeover: true,
    serverMaxWindowBits: 10,
  },
};

function echo(socket) {
  socket.on("message", (data, binary) => {
    // Two fragments with a ping between them. The cut may fall inside a character.
    const cut = data.length >> 1;
    socket.send(data.subarray(0, cut), { binary, fin: false });
    socket.ping("between");
    socket.send(data.subarray(cut), { binary, fin: true });
  });
}

createServer()
  .on("upgrade", (request, socket, head) => {
    const options = { noServer: true, perMessageDeflate: compression[request.url] };
    new WebSocketServer(options).handleUpgrade(request, socket, head, echo);
  })
  .listen(Number(process.argv[2]), "127.0.0.1");
