"""Deprem Bölgelerinde Yapılacak Binalar Hakkında Yönetmelik 2007, a module per topic.

Its official text was not at hand. Every clause number is recalled; a value is marked as recalled
where no secondary source confirms it.
"""
