"""Reading a road network and its trips (notebook 16). `reader.py` joins the parts."""
