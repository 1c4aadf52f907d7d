"""The handshake with a PLC, over Modbus TCP or OPC UA."""
