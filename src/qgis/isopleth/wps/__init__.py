"""The WPS 1.0.0 protocol, by the conventions of docs/clients.md."""
