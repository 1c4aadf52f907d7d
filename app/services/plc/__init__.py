"""The handshake with a PLC, over Modbus TCP, OPC UA, Siemens S7 or EtherNet/IP."""
