"""The provider, its algorithms and their forms."""
